/*! Chargebay card (MIT), built from card/. Includes Material Design Icons (Apache-2.0). */
var Q5=Object.defineProperty;var K5=Object.getOwnPropertyDescriptor;var p=(V,C,H,L)=>{for(var M=L>1?void 0:L?K5(C,H):C,e=V.length-1,r;e>=0;e--)(r=V[e])&&(M=(L?r(C,H,M):r(M))||M);return L&&M&&Q5(C,H,M),M};var R1=globalThis,F1=R1.ShadowRoot&&(R1.ShadyCSS===void 0||R1.ShadyCSS.nativeShadow)&&"adoptedStyleSheets"in Document.prototype&&"replace"in CSSStyleSheet.prototype,e2=Symbol(),O2=new WeakMap,h1=class{constructor(C,H,L){if(this._$cssResult$=!0,L!==e2)throw Error("CSSResult is not constructable. Use `unsafeCSS` or `css` instead.");this.cssText=C,this.t=H}get styleSheet(){let C=this.o,H=this.t;if(F1&&C===void 0){let L=H!==void 0&&H.length===1;L&&(C=O2.get(H)),C===void 0&&((this.o=C=new CSSStyleSheet).replaceSync(this.cssText),L&&O2.set(H,C))}return C}toString(){return this.cssText}},b2=V=>new h1(typeof V=="string"?V:V+"",void 0,e2),x=(V,...C)=>{let H=V.length===1?V[0]:C.reduce((L,M,e)=>L+(r=>{if(r._$cssResult$===!0)return r.cssText;if(typeof r=="number")return r;throw Error("Value passed to 'css' function must be a 'css' function result: "+r+". Use 'unsafeCSS' to pass non-literal values, but take care to ensure page security.")})(M)+V[e+1],V[0]);return new h1(H,V,e2)},y2=(V,C)=>{if(F1)V.adoptedStyleSheets=C.map(H=>H instanceof CSSStyleSheet?H:H.styleSheet);else for(let H of C){let L=document.createElement("style"),M=R1.litNonce;M!==void 0&&L.setAttribute("nonce",M),L.textContent=H.cssText,V.appendChild(L)}},r2=F1?V=>V:V=>V instanceof CSSStyleSheet?(C=>{let H="";for(let L of C.cssRules)H+=L.cssText;return b2(H)})(V):V;var{is:q5,defineProperty:j5,getOwnPropertyDescriptor:X5,getOwnPropertyNames:Y5,getOwnPropertySymbols:J5,getPrototypeOf:C3}=Object,E1=globalThis,k2=E1.trustedTypes,H3=k2?k2.emptyScript:"",V3=E1.reactiveElementPolyfillSupport,g1=(V,C)=>V,f1={toAttribute(V,C){switch(C){case Boolean:V=V?H3:null;break;case Object:case Array:V=V==null?V:JSON.stringify(V)}return V},fromAttribute(V,C){let H=V;switch(C){case Boolean:H=V!==null;break;case Number:H=V===null?null:Number(V);break;case Object:case Array:try{H=JSON.parse(V)}catch{H=null}}return H}},$1=(V,C)=>!q5(V,C),w2={attribute:!0,type:String,converter:f1,reflect:!1,useDefault:!1,hasChanged:$1};Symbol.metadata??=Symbol("metadata"),E1.litPropertyMetadata??=new WeakMap;var I=class extends HTMLElement{static addInitializer(C){this._$Ei(),(this.l??=[]).push(C)}static get observedAttributes(){return this.finalize(),this._$Eh&&[...this._$Eh.keys()]}static createProperty(C,H=w2){if(H.state&&(H.attribute=!1),this._$Ei(),this.prototype.hasOwnProperty(C)&&((H=Object.create(H)).wrapped=!0),this.elementProperties.set(C,H),!H.noAccessor){let L=Symbol(),M=this.getPropertyDescriptor(C,L,H);M!==void 0&&j5(this.prototype,C,M)}}static getPropertyDescriptor(C,H,L){let{get:M,set:e}=X5(this.prototype,C)??{get(){return this[H]},set(r){this[H]=r}};return{get:M,set(r){let t=M?.call(this);e?.call(this,r),this.requestUpdate(C,t,L)},configurable:!0,enumerable:!0}}static getPropertyOptions(C){return this.elementProperties.get(C)??w2}static _$Ei(){if(this.hasOwnProperty(g1("elementProperties")))return;let C=C3(this);C.finalize(),C.l!==void 0&&(this.l=[...C.l]),this.elementProperties=new Map(C.elementProperties)}static finalize(){if(this.hasOwnProperty(g1("finalized")))return;if(this.finalized=!0,this._$Ei(),this.hasOwnProperty(g1("properties"))){let H=this.properties,L=[...Y5(H),...J5(H)];for(let M of L)this.createProperty(M,H[M])}let C=this[Symbol.metadata];if(C!==null){let H=litPropertyMetadata.get(C);if(H!==void 0)for(let[L,M]of H)this.elementProperties.set(L,M)}this._$Eh=new Map;for(let[H,L]of this.elementProperties){let M=this._$Eu(H,L);M!==void 0&&this._$Eh.set(M,H)}this.elementStyles=this.finalizeStyles(this.styles)}static finalizeStyles(C){let H=[];if(Array.isArray(C)){let L=new Set(C.flat(1/0).reverse());for(let M of L)H.unshift(r2(M))}else C!==void 0&&H.push(r2(C));return H}static _$Eu(C,H){let L=H.attribute;return L===!1?void 0:typeof L=="string"?L:typeof C=="string"?C.toLowerCase():void 0}constructor(){super(),this._$Ep=void 0,this.isUpdatePending=!1,this.hasUpdated=!1,this._$Em=null,this._$Ev()}_$Ev(){this._$ES=new Promise(C=>this.enableUpdating=C),this._$AL=new Map,this._$E_(),this.requestUpdate(),this.constructor.l?.forEach(C=>C(this))}addController(C){(this._$EO??=new Set).add(C),this.renderRoot!==void 0&&this.isConnected&&C.hostConnected?.()}removeController(C){this._$EO?.delete(C)}_$E_(){let C=new Map,H=this.constructor.elementProperties;for(let L of H.keys())this.hasOwnProperty(L)&&(C.set(L,this[L]),delete this[L]);C.size>0&&(this._$Ep=C)}createRenderRoot(){let C=this.shadowRoot??this.attachShadow(this.constructor.shadowRootOptions);return y2(C,this.constructor.elementStyles),C}connectedCallback(){this.renderRoot??=this.createRenderRoot(),this.enableUpdating(!0),this._$EO?.forEach(C=>C.hostConnected?.())}enableUpdating(C){}disconnectedCallback(){this._$EO?.forEach(C=>C.hostDisconnected?.())}attributeChangedCallback(C,H,L){this._$AK(C,L)}_$ET(C,H){let L=this.constructor.elementProperties.get(C),M=this.constructor._$Eu(C,L);if(M!==void 0&&L.reflect===!0){let e=(L.converter?.toAttribute!==void 0?L.converter:f1).toAttribute(H,L.type);this._$Em=C,e==null?this.removeAttribute(M):this.setAttribute(M,e),this._$Em=null}}_$AK(C,H){let L=this.constructor,M=L._$Eh.get(C);if(M!==void 0&&this._$Em!==M){let e=L.getPropertyOptions(M),r=typeof e.converter=="function"?{fromAttribute:e.converter}:e.converter?.fromAttribute!==void 0?e.converter:f1;this._$Em=M;let t=r.fromAttribute(H,e.type);this[M]=t??this._$Ej?.get(M)??t,this._$Em=null}}requestUpdate(C,H,L,M=!1,e){if(C!==void 0){let r=this.constructor;if(M===!1&&(e=this[C]),L??=r.getPropertyOptions(C),!((L.hasChanged??$1)(e,H)||L.useDefault&&L.reflect&&e===this._$Ej?.get(C)&&!this.hasAttribute(r._$Eu(C,L))))return;this.C(C,H,L)}this.isUpdatePending===!1&&(this._$ES=this._$EP())}C(C,H,{useDefault:L,reflect:M,wrapped:e},r){L&&!(this._$Ej??=new Map).has(C)&&(this._$Ej.set(C,r??H??this[C]),e!==!0||r!==void 0)||(this._$AL.has(C)||(this.hasUpdated||L||(H=void 0),this._$AL.set(C,H)),M===!0&&this._$Em!==C&&(this._$Eq??=new Set).add(C))}async _$EP(){this.isUpdatePending=!0;try{await this._$ES}catch(H){Promise.reject(H)}let C=this.scheduleUpdate();return C!=null&&await C,!this.isUpdatePending}scheduleUpdate(){return this.performUpdate()}performUpdate(){if(!this.isUpdatePending)return;if(!this.hasUpdated){if(this.renderRoot??=this.createRenderRoot(),this._$Ep){for(let[M,e]of this._$Ep)this[M]=e;this._$Ep=void 0}let L=this.constructor.elementProperties;if(L.size>0)for(let[M,e]of L){let{wrapped:r}=e,t=this[M];r!==!0||this._$AL.has(M)||t===void 0||this.C(M,void 0,e,t)}}let C=!1,H=this._$AL;try{C=this.shouldUpdate(H),C?(this.willUpdate(H),this._$EO?.forEach(L=>L.hostUpdate?.()),this.update(H)):this._$EM()}catch(L){throw C=!1,this._$EM(),L}C&&this._$AE(H)}willUpdate(C){}_$AE(C){this._$EO?.forEach(H=>H.hostUpdated?.()),this.hasUpdated||(this.hasUpdated=!0,this.firstUpdated(C)),this.updated(C)}_$EM(){this._$AL=new Map,this.isUpdatePending=!1}get updateComplete(){return this.getUpdateComplete()}getUpdateComplete(){return this._$ES}shouldUpdate(C){return!0}update(C){this._$Eq&&=this._$Eq.forEach(H=>this._$ET(H,this[H])),this._$EM()}updated(C){}firstUpdated(C){}};I.elementStyles=[],I.shadowRootOptions={mode:"open"},I[g1("elementProperties")]=new Map,I[g1("finalized")]=new Map,V3?.({ReactiveElement:I}),(E1.reactiveElementVersions??=[]).push("2.1.2");var i2=globalThis,B2=V=>V,D1=i2.trustedTypes,P2=D1?D1.createPolicy("lit-html",{createHTML:V=>V}):void 0,o2="$lit$",U=`lit$${Math.random().toFixed(9).slice(2)}$`,a2="?"+U,L3=`<${a2}>`,e1=document,b1=()=>e1.createComment(""),y1=V=>V===null||typeof V!="object"&&typeof V!="function",A2=Array.isArray,D2=V=>A2(V)||typeof V?.[Symbol.iterator]=="function",t2=`[ 	
\f\r]`,O1=/<(?:(!--|\/[^a-zA-Z])|(\/?[a-zA-Z][^>\s]*)|(\/?$))/g,T2=/-->/g,R2=/>/g,L1=RegExp(`>|${t2}(?:([^\\s"'>=/]+)(${t2}*=${t2}*(?:[^ 	
\f\r"'\`<>=]|("|')|))|$)`,"g"),F2=/'/g,E2=/"/g,_2=/^(?:script|style|textarea|title)$/i,d2=V=>(C,...H)=>({_$litType$:V,strings:C,values:H}),o=d2(1),D=d2(2),q3=d2(3),O=Symbol.for("lit-noChange"),A=Symbol.for("lit-nothing"),$2=new WeakMap,M1=e1.createTreeWalker(e1,129);function N2(V,C){if(!A2(V)||!V.hasOwnProperty("raw"))throw Error("invalid template strings array");return P2!==void 0?P2.createHTML(C):C}var W2=(V,C)=>{let H=V.length-1,L=[],M,e=C===2?"<svg>":C===3?"<math>":"",r=O1;for(let t=0;t<H;t++){let i=V[t],d,m,a=-1,n=0;for(;n<i.length&&(r.lastIndex=n,m=r.exec(i),m!==null);)n=r.lastIndex,r===O1?m[1]==="!--"?r=T2:m[1]!==void 0?r=R2:m[2]!==void 0?(_2.test(m[2])&&(M=RegExp("</"+m[2],"g")),r=L1):m[3]!==void 0&&(r=L1):r===L1?m[0]===">"?(r=M??O1,a=-1):m[1]===void 0?a=-2:(a=r.lastIndex-m[2].length,d=m[1],r=m[3]===void 0?L1:m[3]==='"'?E2:F2):r===E2||r===F2?r=L1:r===T2||r===R2?r=O1:(r=L1,M=void 0);let l=r===L1&&V[t+1].startsWith("/>")?" ":"";e+=r===O1?i+L3:a>=0?(L.push(d),i.slice(0,a)+o2+i.slice(a)+U+l):i+U+(a===-2?t:l)}return[N2(V,e+(V[H]||"<?>")+(C===2?"</svg>":C===3?"</math>":"")),L]},k1=class V{constructor({strings:C,_$litType$:H},L){let M;this.parts=[];let e=0,r=0,t=C.length-1,i=this.parts,[d,m]=W2(C,H);if(this.el=V.createElement(d,L),M1.currentNode=this.el.content,H===2||H===3){let a=this.el.content.firstChild;a.replaceWith(...a.childNodes)}for(;(M=M1.nextNode())!==null&&i.length<t;){if(M.nodeType===1){if(M.hasAttributes())for(let a of M.getAttributeNames())if(a.endsWith(o2)){let n=m[r++],l=M.getAttribute(a).split(U),v=/([.?@])?(.*)/.exec(n);i.push({type:1,index:e,name:v[2],strings:l,ctor:v[1]==="."?N1:v[1]==="?"?W1:v[1]==="@"?I1:t1}),M.removeAttribute(a)}else a.startsWith(U)&&(i.push({type:6,index:e}),M.removeAttribute(a));if(_2.test(M.tagName)){let a=M.textContent.split(U),n=a.length-1;if(n>0){M.textContent=D1?D1.emptyScript:"";for(let l=0;l<n;l++)M.append(a[l],b1()),M1.nextNode(),i.push({type:2,index:++e});M.append(a[n],b1())}}}else if(M.nodeType===8)if(M.data===a2)i.push({type:2,index:e});else{let a=-1;for(;(a=M.data.indexOf(U,a+1))!==-1;)i.push({type:7,index:e}),a+=U.length-1}e++}}static createElement(C,H){let L=e1.createElement("template");return L.innerHTML=C,L}};function r1(V,C,H=V,L){if(C===O)return C;let M=L!==void 0?H._$Co?.[L]:H._$Cl,e=y1(C)?void 0:C._$litDirective$;return M?.constructor!==e&&(M?._$AO?.(!1),e===void 0?M=void 0:(M=new e(V),M._$AT(V,H,L)),L!==void 0?(H._$Co??=[])[L]=M:H._$Cl=M),M!==void 0&&(C=r1(V,M._$AS(V,C.values),M,L)),C}var _1=class{constructor(C,H){this._$AV=[],this._$AN=void 0,this._$AD=C,this._$AM=H}get parentNode(){return this._$AM.parentNode}get _$AU(){return this._$AM._$AU}u(C){let{el:{content:H},parts:L}=this._$AD,M=(C?.creationScope??e1).importNode(H,!0);M1.currentNode=M;let e=M1.nextNode(),r=0,t=0,i=L[0];for(;i!==void 0;){if(r===i.index){let d;i.type===2?d=new A1(e,e.nextSibling,this,C):i.type===1?d=new i.ctor(e,i.name,i.strings,this,C):i.type===6&&(d=new U1(e,this,C)),this._$AV.push(d),i=L[++t]}r!==i?.index&&(e=M1.nextNode(),r++)}return M1.currentNode=e1,M}p(C){let H=0;for(let L of this._$AV)L!==void 0&&(L.strings!==void 0?(L._$AI(C,L,H),H+=L.strings.length-2):L._$AI(C[H])),H++}},A1=class V{get _$AU(){return this._$AM?._$AU??this._$Cv}constructor(C,H,L,M){this.type=2,this._$AH=A,this._$AN=void 0,this._$AA=C,this._$AB=H,this._$AM=L,this.options=M,this._$Cv=M?.isConnected??!0}get parentNode(){let C=this._$AA.parentNode,H=this._$AM;return H!==void 0&&C?.nodeType===11&&(C=H.parentNode),C}get startNode(){return this._$AA}get endNode(){return this._$AB}_$AI(C,H=this){C=r1(this,C,H),y1(C)?C===A||C==null||C===""?(this._$AH!==A&&this._$AR(),this._$AH=A):C!==this._$AH&&C!==O&&this._(C):C._$litType$!==void 0?this.$(C):C.nodeType!==void 0?this.T(C):D2(C)?this.k(C):this._(C)}O(C){return this._$AA.parentNode.insertBefore(C,this._$AB)}T(C){this._$AH!==C&&(this._$AR(),this._$AH=this.O(C))}_(C){this._$AH!==A&&y1(this._$AH)?this._$AA.nextSibling.data=C:this.T(e1.createTextNode(C)),this._$AH=C}$(C){let{values:H,_$litType$:L}=C,M=typeof L=="number"?this._$AC(C):(L.el===void 0&&(L.el=k1.createElement(N2(L.h,L.h[0]),this.options)),L);if(this._$AH?._$AD===M)this._$AH.p(H);else{let e=new _1(M,this),r=e.u(this.options);e.p(H),this.T(r),this._$AH=e}}_$AC(C){let H=$2.get(C.strings);return H===void 0&&$2.set(C.strings,H=new k1(C)),H}k(C){A2(this._$AH)||(this._$AH=[],this._$AR());let H=this._$AH,L,M=0;for(let e of C)M===H.length?H.push(L=new V(this.O(b1()),this.O(b1()),this,this.options)):L=H[M],L._$AI(e),M++;M<H.length&&(this._$AR(L&&L._$AB.nextSibling,M),H.length=M)}_$AR(C=this._$AA.nextSibling,H){for(this._$AP?.(!1,!0,H);C!==this._$AB;){let L=B2(C).nextSibling;B2(C).remove(),C=L}}setConnected(C){this._$AM===void 0&&(this._$Cv=C,this._$AP?.(C))}},t1=class{get tagName(){return this.element.tagName}get _$AU(){return this._$AM._$AU}constructor(C,H,L,M,e){this.type=1,this._$AH=A,this._$AN=void 0,this.element=C,this.name=H,this._$AM=M,this.options=e,L.length>2||L[0]!==""||L[1]!==""?(this._$AH=Array(L.length-1).fill(new String),this.strings=L):this._$AH=A}_$AI(C,H=this,L,M){let e=this.strings,r=!1;if(e===void 0)C=r1(this,C,H,0),r=!y1(C)||C!==this._$AH&&C!==O,r&&(this._$AH=C);else{let t=C,i,d;for(C=e[0],i=0;i<e.length-1;i++)d=r1(this,t[L+i],H,i),d===O&&(d=this._$AH[i]),r||=!y1(d)||d!==this._$AH[i],d===A?C=A:C!==A&&(C+=(d??"")+e[i+1]),this._$AH[i]=d}r&&!M&&this.j(C)}j(C){C===A?this.element.removeAttribute(this.name):this.element.setAttribute(this.name,C??"")}},N1=class extends t1{constructor(){super(...arguments),this.type=3}j(C){this.element[this.name]=C===A?void 0:C}},W1=class extends t1{constructor(){super(...arguments),this.type=4}j(C){this.element.toggleAttribute(this.name,!!C&&C!==A)}},I1=class extends t1{constructor(C,H,L,M,e){super(C,H,L,M,e),this.type=5}_$AI(C,H=this){if((C=r1(this,C,H,0)??A)===O)return;let L=this._$AH,M=C===A&&L!==A||C.capture!==L.capture||C.once!==L.once||C.passive!==L.passive,e=C!==A&&(L===A||M);M&&this.element.removeEventListener(this.name,this,L),e&&this.element.addEventListener(this.name,this,C),this._$AH=C}handleEvent(C){typeof this._$AH=="function"?this._$AH.call(this.options?.host??this.element,C):this._$AH.handleEvent(C)}},U1=class{constructor(C,H,L){this.element=C,this.type=6,this._$AN=void 0,this._$AM=H,this.options=L}get _$AU(){return this._$AM._$AU}_$AI(C){r1(this,C)}},I2={M:o2,P:U,A:a2,C:1,L:W2,R:_1,D:D2,V:r1,I:A1,H:t1,N:W1,U:I1,B:N1,F:U1},M3=i2.litHtmlPolyfillSupport;M3?.(k1,A1),(i2.litHtmlVersions??=[]).push("3.3.3");var U2=(V,C,H)=>{let L=H?.renderBefore??C,M=L._$litPart$;if(M===void 0){let e=H?.renderBefore??null;L._$litPart$=M=new A1(C.insertBefore(b1(),e),e,void 0,H??{})}return M._$AI(V),M};var n2=globalThis,f=class extends I{constructor(){super(...arguments),this.renderOptions={host:this},this._$Do=void 0}createRenderRoot(){let C=super.createRenderRoot();return this.renderOptions.renderBefore??=C.firstChild,C}update(C){let H=this.render();this.hasUpdated||(this.renderOptions.isConnected=this.isConnected),super.update(C),this._$Do=U2(H,this.renderRoot,this.renderOptions)}connectedCallback(){super.connectedCallback(),this._$Do?.setConnected(!0)}disconnectedCallback(){super.disconnectedCallback(),this._$Do?.setConnected(!1)}render(){return O}};f._$litElement$=!0,f.finalized=!0,n2.litElementHydrateSupport?.({LitElement:f});var e3=n2.litElementPolyfillSupport;e3?.({LitElement:f});(n2.litElementVersions??=[]).push("4.2.2");var r3={attribute:!0,type:String,converter:f1,reflect:!1,hasChanged:$1},t3=(V=r3,C,H)=>{let{kind:L,metadata:M}=H,e=globalThis.litPropertyMetadata.get(M);if(e===void 0&&globalThis.litPropertyMetadata.set(M,e=new Map),L==="setter"&&((V=Object.create(V)).wrapped=!0),e.set(H.name,V),L==="accessor"){let{name:r}=H;return{set(t){let i=C.get.call(this);C.set.call(this,t),this.requestUpdate(r,i,V,!0,t)},init(t){return t!==void 0&&this.C(r,void 0,V,t),t}}}if(L==="setter"){let{name:r}=H;return function(t){let i=this[r];C.call(this,t),this.requestUpdate(r,i,V,!0,t)}}throw Error("Unsupported decorator location: "+L)};function u(V){return(C,H)=>typeof H=="object"?t3(V,C,H):((L,M,e)=>{let r=M.hasOwnProperty(e);return M.constructor.createProperty(e,L),r?Object.getOwnPropertyDescriptor(M,e):void 0})(V,C,H)}function h(V){return u({...V,state:!0,attribute:!1})}var i1=(V,C,H)=>(H.configurable=!0,H.enumerable=!0,Reflect.decorate&&typeof C!="object"&&Object.defineProperty(V,C,H),H);function p2(V,C){return(H,L,M)=>{let e=r=>r.renderRoot?.querySelector(V)??null;if(C){let{get:r,set:t}=typeof L=="object"?H:M??(()=>{let i=Symbol();return{get(){return this[i]},set(d){this[i]=d}}})();return i1(H,L,{get(){let i=r.call(this);return i===void 0&&(i=e(this),(i!==null||this.hasUpdated)&&t.call(this,i)),i}})}return i1(H,L,{get(){return e(this)}})}}var m2={readsReasons:!1,description:"Alle Ladesch\xE4chte auf einen Blick, mit Ladekurven und Zellzustand.",state:{charging:"L\xE4dt",full:"Voll",stopped:"Ziel erreicht",no_battery:"Frei",reversed:"Zelle verpolt",fault:"St\xF6rung",disabled:"Pausiert",no_power:"Kein Strom",unknown:"Unbekannt",offline:"Offline"},hint:{full:"Einsatzbereit",stopped:"Einsatzbereit",no_battery:"Zelle einlegen",reversed:"Nimm die Zelle sofort heraus.",disabled:"Laden ist ausgeschaltet",no_power:"Das Ladeger\xE4t wird nicht versorgt",unknown:"Noch zu wenige Messwerte",offline:"Keine Daten von diesem Schacht"},phase:{trickle:"Vorladung",constant_current:"Konstantstrom",constant_voltage:"Konstantspannung",current_limited:"Strom begrenzt"},fault:{too_hot:"Zu hei\xDF",too_cold:"Zu kalt",ntc_open:"Thermistor unterbrochen",ntc_short:"Thermistor-Kurzschluss",undervoltage:"Netzteil zu schwach",overvoltage:"Spannung zu hoch",overcharge:"\xDCberladung",prog_open:"PROG offen",dead_cell:"Zelle defekt",stalled:"Ladung stockt",unexplained:"L\xE4dt nicht"},advice:{too_hot:"Lass die Zelle abk\xFChlen. Nimm sie heraus, wenn sie hei\xDFer wird.",too_cold:"Stell das Ladeger\xE4t an einen w\xE4rmeren Ort.",ntc_open:"Pr\xFCfe den Thermistor und seine Leitungen.",ntc_short:"Der Temperaturschutz fehlt. Pr\xFCfe den Thermistor.",undervoltage:"Nimm ein st\xE4rkeres Netzteil oder ein k\xFCrzeres Kabel.",overvoltage:"Nimm ein 5-V-Netzteil.",overcharge:"Nimm die Zelle heraus und tausche das Modul.",prog_open:"Pr\xFCfe den PROG-Widerstand.",dead_cell:"Nimm die Zelle heraus und entsorge sie.",stalled:"Trenne jede Last. Gibt es keine, ist die Zelle verschlissen.",unexplained:"Pr\xFCfe die Kontakte und die Verdrahtung."},warning:{heating:"Wird beim Laden warm",self_discharge:"Entl\xE4dt sich selbst",faded:"Kapazit\xE4t gesunken"},outcome:{complete:"Vollst\xE4ndig",stopped:"Ziel erreicht",cutoff:"Abgeschaltet",removed:"Fr\xFCh entnommen",interrupted:"Unterbrochen",running:"L\xE4uft",unfinished:"Ende unbekannt"},reading:{voltage:"Spannung",current:"Strom",temperature:"Temperatur",charge:"Geladen",power:"Leistung",energy:"Energie",capacity:"Gesch\xE4tzte Kapazit\xE4t",resistance:"Gesch\xE4tzter Widerstand",stop_voltage:"Stoppspannung"},summary:{charging:V=>`${V} ${V===1?"l\xE4dt":"laden"}`,ready:V=>`${V} fertig`,trouble:V=>`${V} gest\xF6rt`,offline:V=>`${V} offline`},bay:{number:V=>`Schacht ${V}`,legend:"\u2248 kennzeichnet eine Sch\xE4tzung",level:"Gesch\xE4tzter Ladestand",readyAt:"Voraussichtlich fertig",ready:V=>`Fertig \u2248 ${V}`,stillCharging:"L\xE4dt weiter",cutOff:"Abgeschaltet"},outage:{homeAssistant:"Keine Verbindung zu Home Assistant",homeAssistantHint:"Die Sch\xE4chte erscheinen wieder, sobald sie steht.",offline:V=>`${V} ist offline`,bridgeHint:"Pr\xFCfe, ob die Bridge l\xE4uft und den Broker erreicht. Zellen laden eventuell weiter.",boardHint:"Pr\xFCfe das USB-Kabel der Platine. Zellen laden eventuell weiter."},empty:{loading:"Suche Sch\xE4chte \u2026",noBridge:"Noch keine Bridge",noBridgeHint:"Starte \u201Echargebay run\u201C und f\xFCge Chargebay unter Ger\xE4te & Dienste hinzu.",openIntegrations:"Ger\xE4te & Dienste \xF6ffnen",noBays:"Noch keine Sch\xE4chte",noBaysHint:"Ein Schacht erscheint, sobald seine Platine meldet. \u201Echargebay watch\u201C zeigt es.",noMatch:"Keines der gew\xE4hlten Ger\xE4te hat einen Schacht",noMatchHint:"Bearbeite die Karte und w\xE4hle andere, oder keines f\xFCr alle Sch\xE4chte.",allEmpty:"Alle Sch\xE4chte sind frei",allEmptyHint:"Leg eine Zelle ein, dann erscheint sie hier."},charges:{title:"Ladungen",present:"Diese Ladung",none:"Noch keine Ladung aufgezeichnet.",tooShort:"Zu wenige Punkte f\xFCr eine Kurve.",loading:"Wird abgerufen \u2026",needsBridge:"Die Kurven liegen auf der Bridge, und die ist offline.",more:"Mehr anzeigen",curve:"Ladekurve",peak:V=>`max. ${V}`,hours:"h",minutes:"min"},control:{title:"Steuerung",allow:"Laden erlauben",noStop:"Aus",cutoff:V=>`Abgeschaltet: ${V}`,cutoffHint:"Das Laden bleibt aus, bis du dies aufhebst oder die Zelle entnimmst.",clear:"Abschaltung aufheben",unconfirmed:"Die Platine hat die \xC4nderung nicht best\xE4tigt."},library:{title:"Zellbibliothek",none:"Noch keine Zellen",noneHint:"Benenne eine Zelle und ordne sie einem Schacht zu, um Kapazit\xE4t und Widerstand zu verfolgen.",adminOnly:"Ein Administrator kann Zellen anlegen.",add:"Neue Zelle",edit:"Zelle bearbeiten",search:"Zellen suchen",inBay:"Zelle in diesem Schacht",nextInBay:"N\xE4chste Zelle in diesem Schacht",bay:"Schacht",unassigned:"Nicht zugeordnet",pending:"Die Bridge erf\xE4hrt es, sobald sie zur\xFCck ist.",open:"Diese Zelle anzeigen",name:"Name",rated:"Nennkapazit\xE4t",notes:"Notizen",count:V=>`${V} ${V===1?"Ladung":"Ladungen"}`,ofRated:(V,C)=>`${V} von ${C}`,noCapacity:"Die Kapazit\xE4t wird nach einer Ladung von fast leer bis voll gesch\xE4tzt.",trend:"Verlauf",save:"Speichern",remove:"L\xF6schen",confirmRemove:V=>`\u201E${V}\u201C endg\xFCltig aus der Bibliothek l\xF6schen?`},dialog:{close:"Schlie\xDFen",back:"Zur\xFCck",cancel:"Abbrechen",failed:"Das hat nicht geklappt. Pr\xFCfe die Verbindung zu Home Assistant.",gone:"Das gibt es nicht mehr."},editor:{title:"Titel",devices:"Bridges, Platinen oder Sch\xE4chte",devicesHint:"Leer lassen, um alle Sch\xE4chte zu zeigen.",layout:"Darstellung",auto:"Automatisch",full:"Ausf\xFChrlich",compact:"Kompakt",hide_empty:"Freie Sch\xE4chte ausblenden",hide_header:"Kopfzeile ausblenden"}};var i3=(V,C)=>`${V} ${C}${V===1?"":"s"}`,G2={readsReasons:!0,description:"Every battery bay at a glance, with charge curves and cell health.",state:{charging:"Charging",full:"Full",stopped:"Stopped at target",no_battery:"Empty",reversed:"Cell reversed",fault:"Fault",disabled:"Paused",no_power:"No power",unknown:"Unknown",offline:"Offline"},hint:{full:"Ready to use",stopped:"Ready to use",no_battery:"Insert a cell",reversed:"Take the cell out now.",disabled:"Charging is switched off",no_power:"The charger has no supply",unknown:"Too little evidence so far",offline:"No data from this bay"},phase:{trickle:"Trickle",constant_current:"Constant current",constant_voltage:"Constant voltage",current_limited:"Current limited"},fault:{too_hot:"Too hot",too_cold:"Too cold",ntc_open:"Thermistor open",ntc_short:"Thermistor shorted",undervoltage:"Supply too weak",overvoltage:"Supply too high",overcharge:"Overcharge",prog_open:"PROG open",dead_cell:"Dead cell",stalled:"Stalled",unexplained:"Not charging"},advice:{too_hot:"Let the cell cool. Take it out if it keeps heating.",too_cold:"Move the charger somewhere warmer.",ntc_open:"Check the thermistor and its wires.",ntc_short:"There is no temperature protection. Check the thermistor.",undervoltage:"Use a stronger supply or a shorter cable.",overvoltage:"Use a 5 V supply.",overcharge:"Take the cell out, and replace the module.",prog_open:"Check the PROG resistor.",dead_cell:"Take the cell out, and recycle it.",stalled:"Remove any load. Without one, the cell is worn.",unexplained:"Check the contacts and the wiring."},warning:{heating:"Heats while charging",self_discharge:"Self-discharges",faded:"Capacity has faded"},outcome:{complete:"Complete",stopped:"Stopped at target",cutoff:"Cut off",removed:"Removed early",interrupted:"Interrupted",running:"In progress",unfinished:"End not known"},reading:{voltage:"Voltage",current:"Current",temperature:"Temperature",charge:"Charged",power:"Power",energy:"Energy",capacity:"Estimated capacity",resistance:"Estimated resistance",stop_voltage:"Stop voltage"},summary:{charging:V=>`${V} charging`,ready:V=>`${V} ready`,trouble:V=>`${V} ${V===1?"needs":"need"} attention`,offline:V=>`${V} offline`},bay:{number:V=>`Bay ${V}`,legend:"\u2248 marks an estimate",level:"Estimated level",readyAt:"Estimated ready at",ready:V=>`Ready \u2248 ${V}`,stillCharging:"Still charging",cutOff:"Cut off"},outage:{homeAssistant:"No connection to Home Assistant",homeAssistantHint:"The bays return when it does.",offline:V=>`${V} is offline`,bridgeHint:"Check that the bridge runs and reaches the broker. Cells may still be charging.",boardHint:"Check the board's USB cable. Cells may still be charging."},empty:{loading:"Looking for bays\u2026",noBridge:"No bridge yet",noBridgeHint:"Start \u201Cchargebay run\u201D, then add Chargebay under Devices & services.",openIntegrations:"Open Devices & services",noBays:"No bays yet",noBaysHint:"A bay appears as soon as its board reports. \u201Cchargebay watch\u201D shows what arrives.",noMatch:"None of the chosen devices has a bay",noMatchHint:"Edit the card and choose others, or none to show every bay.",allEmpty:"Every bay is empty",allEmptyHint:"Insert a cell, and it appears here."},charges:{title:"Charges",present:"This charge",none:"No charge has been recorded yet.",tooShort:"Too few points for a curve.",loading:"Loading\u2026",needsBridge:"Curves are kept by the bridge, which is offline.",more:"Show more",curve:"Charge curve",peak:V=>`peak ${V}`,hours:"h",minutes:"min"},control:{title:"Control",allow:"Allow charging",noStop:"Off",cutoff:V=>`Cut off: ${V}`,cutoffHint:"Charging stays off until you clear this or take the cell out.",clear:"Clear cut-off",unconfirmed:"The board has not confirmed the change."},library:{title:"Cell library",none:"No cells yet",noneHint:"Name a cell and assign it to a bay, to follow its capacity and resistance.",adminOnly:"An administrator can add cells.",add:"New cell",edit:"Edit cell",search:"Search cells",inBay:"Cell in this bay",nextInBay:"Next cell in this bay",bay:"Bay",unassigned:"Not assigned",pending:"The bridge will be told when it is back.",open:"Show this cell",name:"Name",rated:"Rated capacity",notes:"Notes",count:V=>i3(V,"charge"),ofRated:(V,C)=>`${V} of ${C}`,noCapacity:"Capacity is estimated after a charge from nearly empty to full.",trend:"Over time",save:"Save",remove:"Delete",confirmRemove:V=>`Delete \u201C${V}\u201D from the library? This cannot be undone.`},dialog:{close:"Close",back:"Back",cancel:"Cancel",failed:"That did not work. Check the connection to Home Assistant.",gone:"This is no longer there."},editor:{title:"Title",devices:"Bridges, boards or bays",devicesHint:"Leave empty to show every bay.",layout:"Layout",auto:"Automatic",full:"Full",compact:"Compact",hide_empty:"Hide empty bays",hide_header:"Hide the header"}};var z2={readsReasons:!1,description:"\u4E00\u89C8\u6240\u6709\u5145\u7535\u69FD\uFF0C\u5E76\u67E5\u770B\u5145\u7535\u66F2\u7EBF\u548C\u7535\u82AF\u5065\u5EB7\u72B6\u51B5\u3002",state:{charging:"\u5145\u7535\u4E2D",full:"\u5DF2\u5145\u6EE1",stopped:"\u5DF2\u8FBE\u76EE\u6807",no_battery:"\u7A7A\u69FD",reversed:"\u7535\u82AF\u53CD\u63A5",fault:"\u6545\u969C",disabled:"\u5DF2\u6682\u505C",no_power:"\u65E0\u7535\u6E90",unknown:"\u672A\u77E5",offline:"\u79BB\u7EBF"},hint:{full:"\u53EF\u4EE5\u53D6\u7528",stopped:"\u53EF\u4EE5\u53D6\u7528",no_battery:"\u8BF7\u653E\u5165\u7535\u82AF",reversed:"\u8BF7\u7ACB\u5373\u53D6\u51FA\u7535\u82AF\u3002",disabled:"\u5145\u7535\u5DF2\u5173\u95ED",no_power:"\u5145\u7535\u5668\u6CA1\u6709\u4F9B\u7535",unknown:"\u6570\u636E\u5C1A\u4E0D\u8DB3\u4EE5\u5224\u65AD",offline:"\u6B64\u69FD\u4F4D\u6CA1\u6709\u6570\u636E"},phase:{trickle:"\u6D93\u6D41",constant_current:"\u6052\u6D41",constant_voltage:"\u6052\u538B",current_limited:"\u7535\u6D41\u53D7\u9650"},fault:{too_hot:"\u6E29\u5EA6\u8FC7\u9AD8",too_cold:"\u6E29\u5EA6\u8FC7\u4F4E",ntc_open:"\u70ED\u654F\u7535\u963B\u5F00\u8DEF",ntc_short:"\u70ED\u654F\u7535\u963B\u77ED\u8DEF",undervoltage:"\u7535\u6E90\u6B20\u538B",overvoltage:"\u7535\u6E90\u8FC7\u538B",overcharge:"\u8FC7\u5145",prog_open:"PROG \u5F00\u8DEF",dead_cell:"\u7535\u82AF\u5931\u6548",stalled:"\u5145\u7535\u505C\u6EDE",unexplained:"\u672A\u5728\u5145\u7535"},advice:{too_hot:"\u8BF7\u8BA9\u7535\u82AF\u51B7\u5374\uFF1B\u82E5\u6301\u7EED\u5347\u6E29\uFF0C\u8BF7\u53D6\u51FA\u3002",too_cold:"\u8BF7\u628A\u5145\u7535\u5668\u79FB\u5230\u8F83\u6696\u7684\u5730\u65B9\u3002",ntc_open:"\u8BF7\u68C0\u67E5\u70ED\u654F\u7535\u963B\u53CA\u5176\u63A5\u7EBF\u3002",ntc_short:"\u6E29\u5EA6\u4FDD\u62A4\u5DF2\u5931\u6548\uFF0C\u8BF7\u68C0\u67E5\u70ED\u654F\u7535\u963B\u3002",undervoltage:"\u8BF7\u6362\u7528\u529F\u7387\u66F4\u5927\u7684\u7535\u6E90\u6216\u66F4\u77ED\u7684\u7EBF\u7F06\u3002",overvoltage:"\u8BF7\u4F7F\u7528 5 V \u7535\u6E90\u3002",overcharge:"\u8BF7\u53D6\u51FA\u7535\u82AF\u5E76\u66F4\u6362\u6A21\u5757\u3002",prog_open:"\u8BF7\u68C0\u67E5 PROG \u7535\u963B\u3002",dead_cell:"\u8BF7\u53D6\u51FA\u7535\u82AF\u5E76\u9001\u53BB\u56DE\u6536\u3002",stalled:"\u8BF7\u65AD\u5F00\u8D1F\u8F7D\uFF1B\u82E5\u6CA1\u6709\u8D1F\u8F7D\uFF0C\u5219\u7535\u82AF\u5DF2\u8001\u5316\u3002",unexplained:"\u8BF7\u68C0\u67E5\u89E6\u70B9\u548C\u63A5\u7EBF\u3002"},warning:{heating:"\u5145\u7535\u65F6\u53D1\u70ED",self_discharge:"\u81EA\u653E\u7535\u504F\u9AD8",faded:"\u5BB9\u91CF\u5DF2\u8870\u51CF"},outcome:{complete:"\u5DF2\u5B8C\u6210",stopped:"\u5DF2\u8FBE\u76EE\u6807",cutoff:"\u5DF2\u5207\u65AD",removed:"\u63D0\u524D\u53D6\u51FA",interrupted:"\u5DF2\u4E2D\u65AD",running:"\u8FDB\u884C\u4E2D",unfinished:"\u7ED3\u679C\u672A\u77E5"},reading:{voltage:"\u7535\u538B",current:"\u7535\u6D41",temperature:"\u6E29\u5EA6",charge:"\u5DF2\u5145\u5165",power:"\u529F\u7387",energy:"\u80FD\u91CF",capacity:"\u4F30\u7B97\u5BB9\u91CF",resistance:"\u4F30\u7B97\u5185\u963B",stop_voltage:"\u505C\u6B62\u7535\u538B"},summary:{charging:V=>`${V} \u4E2A\u5145\u7535\u4E2D`,ready:V=>`${V} \u4E2A\u5DF2\u5C31\u7EEA`,trouble:V=>`${V} \u4E2A\u9700\u5904\u7406`,offline:V=>`${V} \u4E2A\u79BB\u7EBF`},bay:{number:V=>`${V} \u53F7\u69FD`,legend:"\u2248 \u8868\u793A\u4F30\u7B97\u503C",level:"\u4F30\u7B97\u7535\u91CF",readyAt:"\u9884\u8BA1\u5145\u6EE1\u65F6\u95F4",ready:V=>`\u2248 ${V} \u5145\u6EE1`,stillCharging:"\u4ECD\u5728\u5145\u7535",cutOff:"\u5DF2\u5207\u65AD"},outage:{homeAssistant:"\u672A\u8FDE\u63A5\u5230 Home Assistant",homeAssistantHint:"\u8FDE\u63A5\u6062\u590D\u540E\u5C06\u91CD\u65B0\u663E\u793A\u69FD\u4F4D\u3002",offline:V=>`${V} \u5DF2\u79BB\u7EBF`,bridgeHint:"\u8BF7\u68C0\u67E5\u7F51\u6865\u662F\u5426\u5728\u8FD0\u884C\u5E76\u5DF2\u8FDE\u4E0A MQTT \u4EE3\u7406\u3002\u7535\u82AF\u53EF\u80FD\u4ECD\u5728\u5145\u7535\u3002",boardHint:"\u8BF7\u68C0\u67E5\u6D4B\u91CF\u677F\u7684 USB \u7EBF\u3002\u7535\u82AF\u53EF\u80FD\u4ECD\u5728\u5145\u7535\u3002"},empty:{loading:"\u6B63\u5728\u67E5\u627E\u69FD\u4F4D\u2026",noBridge:"\u8FD8\u6CA1\u6709\u7F51\u6865",noBridgeHint:"\u8BF7\u8FD0\u884C\u201Cchargebay run\u201D\uFF0C\u7136\u540E\u5728\u201C\u8BBE\u5907\u4E0E\u670D\u52A1\u201D\u4E2D\u6DFB\u52A0 Chargebay\u3002",openIntegrations:"\u6253\u5F00\u201C\u8BBE\u5907\u4E0E\u670D\u52A1\u201D",noBays:"\u8FD8\u6CA1\u6709\u69FD\u4F4D",noBaysHint:"\u6D4B\u91CF\u677F\u4E0A\u62A5\u540E\u69FD\u4F4D\u5C31\u4F1A\u51FA\u73B0\u3002\u201Cchargebay watch\u201D\u53EF\u663E\u793A\u6536\u5230\u7684\u6570\u636E\u3002",noMatch:"\u6240\u9009\u8BBE\u5907\u90FD\u6CA1\u6709\u69FD\u4F4D",noMatchHint:"\u8BF7\u7F16\u8F91\u5361\u7247\u5E76\u9009\u62E9\u5176\u4ED6\u8BBE\u5907\uFF0C\u6216\u7559\u7A7A\u4EE5\u663E\u793A\u5168\u90E8\u69FD\u4F4D\u3002",allEmpty:"\u6240\u6709\u69FD\u4F4D\u90FD\u662F\u7A7A\u7684",allEmptyHint:"\u653E\u5165\u7535\u82AF\u540E\u4F1A\u663E\u793A\u5728\u8FD9\u91CC\u3002"},charges:{title:"\u5145\u7535\u8BB0\u5F55",present:"\u672C\u6B21\u5145\u7535",none:"\u8FD8\u6CA1\u6709\u5145\u7535\u8BB0\u5F55\u3002",tooShort:"\u6570\u636E\u70B9\u592A\u5C11\uFF0C\u65E0\u6CD5\u7ED8\u5236\u66F2\u7EBF\u3002",loading:"\u6B63\u5728\u52A0\u8F7D\u2026",needsBridge:"\u66F2\u7EBF\u4FDD\u5B58\u5728\u7F51\u6865\u4E0A\uFF0C\u800C\u7F51\u6865\u5DF2\u79BB\u7EBF\u3002",more:"\u663E\u793A\u66F4\u591A",curve:"\u5145\u7535\u66F2\u7EBF",peak:V=>`\u6700\u9AD8 ${V}`,hours:"\u5C0F\u65F6",minutes:"\u5206"},control:{title:"\u63A7\u5236",allow:"\u5141\u8BB8\u5145\u7535",noStop:"\u5173\u95ED",cutoff:V=>`\u5DF2\u5207\u65AD\uFF1A${V}`,cutoffHint:"\u89E3\u9664\u5207\u65AD\u6216\u53D6\u51FA\u7535\u82AF\u4E4B\u524D\uFF0C\u5145\u7535\u5C06\u4FDD\u6301\u5173\u95ED\u3002",clear:"\u89E3\u9664\u5207\u65AD",unconfirmed:"\u6D4B\u91CF\u677F\u5C1A\u672A\u786E\u8BA4\u6B64\u66F4\u6539\u3002"},library:{title:"\u7535\u82AF\u5E93",none:"\u8FD8\u6CA1\u6709\u7535\u82AF",noneHint:"\u4E3A\u7535\u82AF\u547D\u540D\u5E76\u5206\u914D\u5230\u69FD\u4F4D\uFF0C\u5373\u53EF\u8DDF\u8E2A\u5176\u5BB9\u91CF\u548C\u5185\u963B\u3002",adminOnly:"\u7BA1\u7406\u5458\u53EF\u4EE5\u6DFB\u52A0\u7535\u82AF\u3002",add:"\u65B0\u5EFA\u7535\u82AF",edit:"\u7F16\u8F91\u7535\u82AF",search:"\u641C\u7D22\u7535\u82AF",inBay:"\u6B64\u69FD\u4F4D\u4E2D\u7684\u7535\u82AF",nextInBay:"\u6B64\u69FD\u4F4D\u7684\u4E0B\u4E00\u4E2A\u7535\u82AF",bay:"\u69FD\u4F4D",unassigned:"\u672A\u5206\u914D",pending:"\u7F51\u6865\u6062\u590D\u540E\u4F1A\u6536\u5230\u6B64\u66F4\u6539\u3002",open:"\u67E5\u770B\u6B64\u7535\u82AF",name:"\u540D\u79F0",rated:"\u989D\u5B9A\u5BB9\u91CF",notes:"\u5907\u6CE8",count:V=>`${V} \u6B21\u5145\u7535`,ofRated:(V,C)=>`${C} \u7684 ${V}`,noCapacity:"\u4ECE\u63A5\u8FD1\u653E\u7A7A\u5145\u5230\u6EE1\u4E4B\u540E\uFF0C\u624D\u80FD\u4F30\u7B97\u5BB9\u91CF\u3002",trend:"\u53D8\u5316\u8D8B\u52BF",save:"\u4FDD\u5B58",remove:"\u5220\u9664",confirmRemove:V=>`\u8981\u4ECE\u7535\u82AF\u5E93\u4E2D\u5220\u9664\u201C${V}\u201D\u5417\uFF1F\u6B64\u64CD\u4F5C\u65E0\u6CD5\u64A4\u9500\u3002`},dialog:{close:"\u5173\u95ED",back:"\u8FD4\u56DE",cancel:"\u53D6\u6D88",failed:"\u64CD\u4F5C\u5931\u8D25\uFF0C\u8BF7\u68C0\u67E5\u4E0E Home Assistant \u7684\u8FDE\u63A5\u3002",gone:"\u6B64\u9879\u5DF2\u4E0D\u5B58\u5728\u3002"},editor:{title:"\u6807\u9898",devices:"\u7F51\u6865\u3001\u6D4B\u91CF\u677F\u6216\u69FD\u4F4D",devicesHint:"\u7559\u7A7A\u5219\u663E\u793A\u5168\u90E8\u69FD\u4F4D\u3002",layout:"\u5E03\u5C40",auto:"\u81EA\u52A8",full:"\u5B8C\u6574",compact:"\u7D27\u51D1",hide_empty:"\u9690\u85CF\u7A7A\u69FD",hide_header:"\u9690\u85CF\u6807\u9898\u680F"}};var l2="\xA0",o3=18*3600*1e3,a3={comma_decimal:"en-US",decimal_comma:"de",space_comma:"fr",quote_decimal:"de-CH",none:"en-US"};function w1(V){return/^de\b/i.test(V)?m2:/^zh(-hans|-cn|$)/i.test(V)?z2:G2}function y(V,C){return V[C]??C.replaceAll("_"," ")}var G1=class{constructor({locale:C,config:H}){this.numberFormats=new Map;this.settings=C,this.words=w1(C.language),this.temperatureUnit=H.unit_system.temperature,this.clock={hourCycle:A3(C)?"h12":"h23",timeZone:C.time_zone==="server"?H.time_zone:void 0}}number(C,H=0){let L=this.numberFormats.get(H);if(!L){let{language:M,number_format:e}=this.settings;L=new Intl.NumberFormat(e==="system"?void 0:a3[e]??M,{minimumFractionDigits:H,maximumFractionDigits:H,useGrouping:e==="none"?!1:void 0}),this.numberFormats.set(H,L)}return L.format(Number(C.toFixed(H))+0).replace("-","\u2212")}quantity(C,H,L=0){let M=H==="%"&&this.words!==m2;return`${this.number(C,L)}${M?"":l2}${H}`}reading({value:C,unit:H,digits:L}){return this.quantity(C,H,L)}estimate(C,H){return`\u2248${l2}${this.quantity(C,H)}`}time(C,H=new Date){let M=C.getTime()-H.getTime()>o3?"short":void 0;return this.moment(C,{weekday:M,hour:"numeric",minute:"2-digit"})}date(C,H=new Date){return this.moment(C,Q2(C,H))}dateTime(C,H=new Date){return this.moment(C,{...Q2(C,H),hour:"numeric",minute:"2-digit"})}duration(C){let{hours:H,minutes:L}=this.words.charges,M=Math.round(C/60),[e,r]=[Math.floor(M/60),M%60];return[e&&this.quantity(e,H),(r||!e)&&this.quantity(r,L)].filter(Boolean).join(l2)}moment(C,H){return C.toLocaleString(this.settings.language,{...this.clock,...H})}};function z1(V,C){return C==="\xB0F"?V*1.8+32:C==="K"?V+273.15:V}function Q2(V,C){return{year:V.getFullYear()===C.getFullYear()?void 0:"numeric",month:"short",day:"numeric"}}function A3({language:V,time_format:C}){return C==="12"||C==="24"?C==="12":new Intl.DateTimeFormat(C==="system"?void 0:V,{hour:"numeric"}).resolvedOptions().hour12??!1}var x2="Chargebay",v2=["auto","full","compact"];function s2(V){let C=V.title??void 0;if(C!==void 0&&typeof C!="string"&&typeof C!="number")throw new Error("title must be text. Put it in quotes.");let H=[V.devices??[]].flat();if(!H.every(r=>typeof r=="string"))throw new Error("devices must be a list of device ids. Choose them in the visual editor.");let L=v2.find(r=>r===(V.layout??"auto"));if(!L)throw new Error(`layout must be one of ${v2.join(", ")}.`);let M=r=>{let t=V[r]??!1;if(typeof t!="boolean")throw new Error(`${r} must be true or false.`);return t},e={hide_empty:M("hide_empty"),hide_header:M("hide_header")};return{title:C?.toString(),devices:H,layout:L,...e}}function K2(){let V=w1(document.documentElement.lang).editor,C={integration:"mqtt",manufacturer:x2},H=v2.map(L=>({value:L,label:V[L]}));return{schema:[{name:"title",selector:{text:{}}},{name:"devices",selector:{device:{multiple:!0,filter:C}}},{name:"layout",default:"auto",selector:{select:{mode:"dropdown",options:H}}},{name:"hide_empty",selector:{boolean:{}}},{name:"hide_header",selector:{boolean:{}}}],computeLabel:({name:L})=>V[L],computeHelper:({name:L})=>L==="devices"?V.devicesHint:void 0,assertConfig:s2}}var q2="M13 14H11V9H13M13 18H11V16H13M1 21H23L12 2L1 21Z";var T="M13,13H11V7H13M13,17H11V15H13M12,2A10,10 0 0,0 2,12A10,10 0 0,0 12,22A10,10 0 0,0 22,12A10,10 0 0,0 12,2Z";var j2="M20,11V13H8L13.5,18.5L12.08,19.92L4.16,12L12.08,4.08L13.5,5.5L8,11H20Z";var X2="M16.67 4H15V2H9V4H7.33A1.34 1.34 0 0 0 6 5.33V20.67A1.34 1.34 0 0 0 7.33 22H16.67A1.34 1.34 0 0 0 18 20.67V5.33A1.34 1.34 0 0 0 16.67 4M12.58 15.64L12 16.17L11.42 15.64C9.36 13.77 8 12.54 8 11A2.18 2.18 0 0 1 10.2 8.8A2.4 2.4 0 0 1 12 9.63A2.4 2.4 0 0 1 13.8 8.8A2.18 2.18 0 0 1 16 11C16 12.54 14.64 13.77 12.58 15.64Z";var Y2="M9,20.42L2.79,14.21L5.62,11.38L9,14.77L18.88,4.88L21.71,7.71L9,20.42Z";var Q1="M8.59,16.58L13.17,12L8.59,7.41L10,6L16,12L10,18L8.59,16.58Z";var K1="M12,20A8,8 0 0,0 20,12A8,8 0 0,0 12,4A8,8 0 0,0 4,12A8,8 0 0,0 12,20M12,2A10,10 0 0,1 22,12A10,10 0 0,1 12,22C6.47,22 2,17.5 2,12A10,10 0 0,1 12,2M12.5,7V12.25L17,14.92L16.25,16.15L11,13V7H12.5Z";var J2="M19,6.41L17.59,5L12,10.59L6.41,5L5,6.41L10.59,12L5,17.59L6.41,19L12,13.41L17.59,19L19,17.59L13.41,12L19,6.41Z";var C5="M12,5L5.33,15H18.67M5,17H19V19H5V17Z";var H5="M14.4,6H20V16H13L12.6,14H7V21H5V4H14L14.4,6M14,14H16V12H18V10H16V8H14V10L13,8V6H11V8H9V6H7V8H9V10H7V12H9V10H11V12H13V10L14,12V14M11,10V8H13V10H11M14,10H16V12H14V10Z";var V5="M12,2A10,10 0 0,0 2,12A10,10 0 0,0 12,22A10,10 0 0,0 22,12A10,10 0 0,0 12,2M12,4A8,8 0 0,1 20,12C20,14.4 19,16.5 17.3,18C15.9,16.7 14,16 12,16C10,16 8.2,16.7 6.7,18C5,16.5 4,14.4 4,12A8,8 0 0,1 12,4M14,5.89C13.62,5.9 13.26,6.15 13.1,6.54L11.81,9.77L11.71,10C11,10.13 10.41,10.6 10.14,11.26C9.73,12.29 10.23,13.45 11.26,13.86C12.29,14.27 13.45,13.77 13.86,12.74C14.12,12.08 14,11.32 13.57,10.76L13.67,10.5L14.96,7.29L14.97,7.26C15.17,6.75 14.92,6.17 14.41,5.96C14.28,5.91 14.15,5.89 14,5.89M10,6A1,1 0 0,0 9,7A1,1 0 0,0 10,8A1,1 0 0,0 11,7A1,1 0 0,0 10,6M7,9A1,1 0 0,0 6,10A1,1 0 0,0 7,11A1,1 0 0,0 8,10A1,1 0 0,0 7,9M17,9A1,1 0 0,0 16,10A1,1 0 0,0 17,11A1,1 0 0,0 18,10A1,1 0 0,0 17,9Z";var L5="M10,19H13V22H10V19M12,2C17.35,2.22 19.68,7.62 16.5,11.67C15.67,12.67 14.33,13.33 13.67,14.17C13,15 13,16 13,17H10C10,15.33 10,13.92 10.67,12.92C11.33,11.92 12.67,11.33 13.5,10.67C15.92,8.43 15.32,5.26 12,5A3,3 0 0,0 9,8H6A6,6 0 0,1 12,2Z";var M5="M4,1C2.89,1 2,1.89 2,3V7C2,8.11 2.89,9 4,9H1V11H13V9H10C11.11,9 12,8.11 12,7V3C12,1.89 11.11,1 10,1H4M4,3H10V7H4V3M14,13C12.89,13 12,13.89 12,15V19C12,20.11 12.89,21 14,21H11V23H23V21H20C21.11,21 22,20.11 22,19V15C22,13.89 21.11,13 20,13H14M3.88,13.46L2.46,14.88L4.59,17L2.46,19.12L3.88,20.54L6,18.41L8.12,20.54L9.54,19.12L7.41,17L9.54,14.88L8.12,13.46L6,15.59L3.88,13.46M14,15H20V19H14V15Z";var e5="M11 15H6L13 1V9H18L11 23V15Z";var q1="M12,17A2,2 0 0,0 14,15C14,13.89 13.1,13 12,13A2,2 0 0,0 10,15A2,2 0 0,0 12,17M18,8A2,2 0 0,1 20,10V20A2,2 0 0,1 18,22H6A2,2 0 0,1 4,20V10C4,8.89 4.9,8 6,8H7V6A5,5 0 0,1 12,1A5,5 0 0,1 17,6V8H18M12,3A3,3 0 0,0 9,6V8H15V6A3,3 0 0,0 12,3Z";var r5="M14,19H18V5H14M6,19H10V5H6V19Z";var t5="M20.71,7.04C21.1,6.65 21.1,6 20.71,5.63L18.37,3.29C18,2.9 17.35,2.9 16.96,3.29L15.12,5.12L18.87,8.87M3,17.25V21H6.75L17.81,9.93L14.06,6.18L3,17.25Z";var j1="M19,13H13V19H11V13H5V11H11V5H13V11H19V13Z";var i5="M20.84 22.73L15.31 17.2L14.5 18V21H9.5V18L6 14.5V9C6 8.7 6.1 8.41 6.25 8.14L1.11 3L2.39 1.73L22.11 21.46L20.84 22.73M18 14.5V9C18 8 17 7 16 7V3H14V7H10.2L17.85 14.65L18 14.5M10 3H8V4.8L10 6.8V3Z";var o5="M20.79,13.95L18.46,14.57L16.46,13.44V10.56L18.46,9.43L20.79,10.05L21.31,8.12L19.54,7.65L20,5.88L18.07,5.36L17.45,7.69L15.45,8.82L13,7.38V5.12L14.71,3.41L13.29,2L12,3.29L10.71,2L9.29,3.41L11,5.12V7.38L8.5,8.82L6.5,7.69L5.92,5.36L4,5.88L4.47,7.65L2.7,8.12L3.22,10.05L5.55,9.43L7.55,10.56V13.45L5.55,14.58L3.22,13.96L2.7,15.89L4.47,16.36L4,18.12L5.93,18.64L6.55,16.31L8.55,15.18L11,16.62V18.88L9.29,20.59L10.71,22L12,20.71L13.29,22L14.7,20.59L13,18.88V16.62L15.5,15.17L17.5,16.3L18.12,18.63L20,18.12L19.53,16.35L21.3,15.88L20.79,13.95M9.5,10.56L12,9.11L14.5,10.56V13.44L12,14.89L9.5,13.44V10.56Z";var a5="M14,8H11V14H6V8H3L8.5,2L14,8M15.5,22L21,16H18V10H13V16H10L15.5,22Z";var A5="M17 13V7H19V13H17M17 17V15H19V17H17M13 13V5C13 3.3 11.7 2 10 2S7 3.3 7 5V13C4.8 14.7 4.3 17.8 6 20S10.8 22.7 13 21 15.7 16.2 14 14C13.7 13.6 13.4 13.3 13 13M10 4C10.6 4 11 4.4 11 5V8H9V5C9 4.4 9.4 4 10 4Z";var d5="M2 12H4V17H20V12H22V17C22 18.11 21.11 19 20 19H4C2.9 19 2 18.11 2 17V12M12 15L17.55 9.54L16.13 8.13L13 11.25V2H11V11.25L7.88 8.13L6.46 9.55L12 15Z";var B={ATTRIBUTE:1,CHILD:2,PROPERTY:3,BOOLEAN_ATTRIBUTE:4,EVENT:5,ELEMENT:6},W=V=>(...C)=>({_$litDirective$:V,values:C}),R=class{constructor(C){}get _$AU(){return this._$AM._$AU}_$AT(C,H,L){this._$Ct=C,this._$AM=H,this._$Ci=L}_$AS(C,H){return this.update(C,H)}update(C,H){return this.render(...H)}};var{I:d3}=I2,n5=V=>V;var m5=V=>V.strings===void 0,p5=()=>document.createComment(""),d1=(V,C,H)=>{let L=V._$AA.parentNode,M=C===void 0?V._$AB:C._$AA;if(H===void 0){let e=L.insertBefore(p5(),M),r=L.insertBefore(p5(),M);H=new d3(e,r,V,V.options)}else{let e=H._$AB.nextSibling,r=H._$AM,t=r!==V;if(t){let i;H._$AQ?.(V),H._$AM=V,H._$AP!==void 0&&(i=V._$AU)!==r._$AU&&H._$AP(i)}if(e!==M||t){let i=H._$AA;for(;i!==e;){let d=n5(i).nextSibling;n5(L).insertBefore(i,M),i=d}}}return H},Q=(V,C,H=V)=>(V._$AI(C,H),V),n3={},n1=(V,C=n3)=>V._$AH=C,l5=V=>V._$AH,X1=V=>{V._$AR(),V._$AA.remove()};var v5=W(class extends R{constructor(){super(...arguments),this.key=A}render(V,C){return this.key=V,C}update(V,[C,H]){return C!==this.key&&(n1(V),this.key=C),H}});function o1(V,C,H){V.dispatchEvent(new CustomEvent(C,{detail:H,bubbles:!0,composed:!0}))}function g(V){return C=>{customElements.get(V)||customElements.define(V,C)}}function c(V){return o`<svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d=${V} /></svg>`}var x5=x`
:host {
--text: var(--primary-text-color, #212121);
--muted: var(--secondary-text-color, #5e5e5e);
--surface: var(--card-background-color, #fff);
--line: color-mix(in srgb, var(--text) 11%, transparent);
--wash: color-mix(in srgb, var(--text) 4%, transparent);
--charging: var(--chargebay-charging-color, #1690f5);
--ready: var(--chargebay-ready-color, #14b866);
--trouble: var(--chargebay-trouble-color, #f0453d);
--waiting: var(--chargebay-waiting-color, #eb9a0c);
--idle: #8a929c;
}
`,k=x`
:host {
display: block;
min-width: 0;
}
* {
box-sizing: border-box;
}
h2,
h3,
p,
ul,
dl,
dd {
margin: 0;
padding: 0;
}
ul {
list-style: none;
}
button {
padding: 0;
border: 0;
background: none;
color: inherit;
font: inherit;
text-align: start;
cursor: pointer;
-webkit-tap-highlight-color: transparent;
}
:disabled {
opacity: 0.5;
cursor: default;
}
:focus-visible {
outline: 2px solid var(--primary-color, #03a9f4);
outline-offset: 2px;
}

/* --ink is the tone, moved towards the text colour until it can be read in light and in dark. */
[data-tone] {
--ink: color-mix(in oklab, var(--tone) 68%, var(--text));
--tint: color-mix(in srgb, var(--tone) 13%, transparent);
}
[data-tone="charging"] {
--tone: var(--charging);
}
[data-tone="ready"] {
--tone: var(--ready);
}
[data-tone="trouble"] {
--tone: var(--trouble);
--ink: color-mix(in oklab, var(--tone) 78%, var(--text));
}
[data-tone="waiting"] {
--tone: var(--waiting);
}
[data-tone="idle"] {
--tone: var(--idle);
}
[data-tone="waiting"],
[data-tone="idle"] {
--ink: color-mix(in oklab, var(--tone) 56%, var(--text));
}

.icon {
flex: none;
width: 1.2em;
height: 1.2em;
fill: currentColor;
}
.muted {
color: var(--muted);
font-size: 13px;
}
.one-line {
min-width: 0;
overflow: hidden;
text-overflow: ellipsis;
white-space: nowrap;
}
.chips {
display: flex;
flex-wrap: wrap;
gap: 6px;
}
.chip {
display: inline-flex;
align-items: center;
gap: 4px;
max-width: 100%;
padding: 4px 10px 4px 8px;
border-radius: 14px;
background: var(--tint);
color: var(--ink);
font-size: 13px;
font-weight: 500;
line-height: 1.3;
}
.button {
display: inline-flex;
flex: none;
align-items: center;
justify-content: center;
gap: 6px;
min-width: 40px;
min-height: 40px;
padding: 0 16px;
border-radius: 20px;
background: var(--tint, var(--wash));
color: var(--ink, var(--text));
font-weight: 500;
text-decoration: none;
}
.button.round {
padding: 0;
background: none;
font-size: 19px;
}
.button:hover {
box-shadow: inset 0 0 0 40px var(--wash);
}
.banner {
display: flex;
align-items: center;
gap: 12px;
width: 100%;
padding: 10px 14px;
border-radius: 12px;
background: var(--tint);
line-height: 1.4;
overflow-wrap: anywhere;
}
.banner > .icon {
color: var(--ink);
font-size: 18px;
}
.banner b {
display: block;
font-weight: 500;
}

@media (prefers-reduced-motion: reduce) {
*,
::before,
::after {
animation: none !important;
transition: none !important;
}
}
`;var p3=["charging","full","no_battery","reversed","fault","disabled","no_power"],s5={voltage:2,current:2,temperature:1,charge:0,power:2,energy:2,capacity:0,resistance:0,stop_voltage:2};function Z5(V,C,H,L){let M=Z=>V.states[C.entities[Z]??""],e=Z=>{let s=M(Z)?.state;return s&&!["unknown","unavailable","none"].includes(s)?s:void 0},r=Z=>e(Z)===void 0?void 0:e(Z)==="on",t=Z=>{let s=Number(e(Z));return Number.isFinite(s)?s:void 0};if(!H||!Z2(V,C))return{listing:C,cell:L,state:"offline",readings:{}};let i=p3.find(Z=>Z===e("state"))??"unknown",d=i==="disabled"&&C.stop_reached?"stopped":i,m=d==="no_battery"?!1:r("cell_present"),a={};for(let Z of Object.keys(s5)){let s=t(Z);s===void 0||m===!1&&Z!=="stop_voltage"||(a[Z]={value:s,unit:M(Z)?.attributes.unit_of_measurement??"",digits:V.entities[C.entities[Z]??""]?.display_precision??s5[Z]})}let n=new Date(e("ready_at")??NaN),{min:l,max:v,step:S}=M("stop_voltage")?.attributes??{};return{listing:C,cell:L,state:d,readings:a,cellPresent:m,phase:d==="charging"?e("phase"):void 0,fault:d==="fault"?e("fault"):void 0,reason:e("reason"),warning:e("warning"),cutoff:C.cutoff??void 0,currentFlows:r("charging"),chargingAllowed:r("allow_charging"),percent:m===!1?void 0:m3(d,t("battery")),readyAt:d==="charging"&&!Number.isNaN(n.getTime())?n:void 0,stopRange:l!==void 0&&v!==void 0&&S?{min:l,max:v,step:S}:void 0}}function Z2({states:V},{entities:C}){let H=V[C.state??C.voltage??""];return H!==void 0&&H.state!=="unavailable"}function _(V){return V.state==="fault"||V.state==="reversed"}function m3(V,C){if(!(!["charging","stopped","disabled","no_power"].includes(V)||C===void 0))return Math.min(Math.max(Math.round(C),0),99)}var B1=["voltage","current","temperature","charge"];function K(V,{words:C}){return V.fault?y(C.fault,V.fault):C.state[V.state]}function u2(V,{words:C}){return V.state==="charging"?V.phase&&y(C.phase,V.phase):V.state!=="fault"?C.hint[V.state]:C.advice[V.fault??""]}function P1(V,C){let H=u2(V,C);return _(V)?C.words.readsReasons?V.reason??H:H??V.reason:H}function q(V,{words:C}){return[_(V)&&V.currentFlows&&C.bay.stillCharging,V.cutoff&&C.bay.cutOff,V.warning&&y(C.warning,V.warning)].filter(H=>!!H)}function u5(V,C){let{words:H}=C,L=B1.map(M=>{let e=V.readings[M];return e&&`${H.reading[M]} ${C.reading(e)}`});return[V.listing.name,V.cell?.name,V.fault&&H.state.fault,K(V,C),P1(V,C),...q(V,C),V.percent!==void 0&&`${H.bay.level} ${C.quantity(V.percent,"%")}`,V.readyAt&&`${H.bay.readyAt} ${C.time(V.readyAt)}`,...L].filter(Boolean).join(", ")}var F={charging:{tone:"charging",sign:e5},full:{tone:"ready",sign:Y2},stopped:{tone:"ready",sign:H5},no_battery:{tone:"idle",sign:d5},reversed:{tone:"trouble",sign:a5},fault:{tone:"trouble",sign:q2},disabled:{tone:"waiting",sign:r5},no_power:{tone:"waiting",sign:i5},unknown:{tone:"idle",sign:L5},offline:{tone:"idle",sign:M5}},l3={too_hot:A5,too_cold:o5};function p1(V){let{tone:C,sign:H}=F[V.state];return{tone:C,sign:l3[V.fault??""]??H,shape:v3(V),percent:V.state==="full"?100:V.percent,flowing:V.state==="charging",upsideDown:V.state==="reversed"}}function v3(V){return V.state==="unknown"||V.state==="offline"?"veiled":V.cellPresent===!1?"vacant":_(V)?"hazard":V.state==="full"||V.percent!==void 0?"level":V.state==="charging"||V.cellPresent?"unmeasured":"veiled"}var c5=W(class extends R{constructor(V){if(super(V),V.type!==B.ATTRIBUTE||V.name!=="class"||V.strings?.length>2)throw Error("`classMap()` can only be used in the `class` attribute and must be the only part in the attribute.")}render(V){return" "+Object.keys(V).filter(C=>V[C]).join(" ")+" "}update(V,[C]){if(this.st===void 0){this.st=new Set,V.strings!==void 0&&(this.nt=new Set(V.strings.join(" ").split(/\s/).filter(L=>L!=="")));for(let L in C)C[L]&&!this.nt?.has(L)&&this.st.add(L);return this.render(C)}let H=V.element.classList;for(let L of this.st)L in C||(H.remove(L),this.st.delete(L));for(let L in C){let M=!!C[L];M===this.st.has(L)||this.nt?.has(L)||(M?(H.add(L),this.st.add(L)):(H.remove(L),this.st.delete(L)))}return O}});var S5="important",x3=" !"+S5,m1=W(class extends R{constructor(V){if(super(V),V.type!==B.ATTRIBUTE||V.name!=="style"||V.strings?.length>2)throw Error("The `styleMap` directive must be used in the `style` attribute and must be the only part in the attribute.")}render(V){return Object.keys(V).reduce((C,H)=>{let L=V[H];return L==null?C:C+`${H=H.includes("-")?H:H.replace(/(?:^(webkit|moz|ms|o)|)(?=[A-Z])/g,"-$&").toLowerCase()}:${L};`},"")}update(V,[C]){let{style:H}=V.element;if(this.ft===void 0)return this.ft=new Set(Object.keys(C)),this.render(C);for(let L of this.ft)C[L]==null&&(this.ft.delete(L),L.includes("-")?H.removeProperty(L):H[L]=null);for(let L in C){let M=C[L];if(M!=null){this.ft.add(L);let e=typeof M=="string"&&M.endsWith(x3);L.includes("-")||e?H.setProperty(L,e?M.slice(0,-11):M,e?S5:""):H[L]=M}}return O}});var[h5,s3]=[5,92],l1=class extends f{render(){let{tone:C,sign:H,shape:L,flowing:M=!1,upsideDown:e=!1}=this.look,r={[L]:!0,flowing:M,"upside-down":e};return o`
<div class="holder ${c5(r)}" data-tone=${C} aria-hidden="true">
<div class="contact"></div>
<svg class="spring" viewBox="0 0 20 10" preserveAspectRatio="none">
<path d="M6 .5h8L4.5 3.5h11L3 6.5h14L1.5 9.5h17" />
</svg>
<div class="cell">
<div class="cap"></div>
<div class="can">${this.content()}</div>
</div>
<div class="sign">${c(H)}</div>
</div>
`}content(){let{shape:C,percent:H=0,flowing:L}=this.look;if(C!=="level")return C==="vacant"?A:o`<div class="pattern"></div>`;let M=H<100?h5+H/100*(s3-h5):100;return o`
<div class="liquid" style=${m1({height:`${M}%`})}>
${L?o`<div class="wave behind"></div>
<div class="wave"></div>
<div class="depth"><div class="bubbles"></div></div>`:A}
</div>
`}};l1.styles=[k,x`
:host {
flex: none;
width: 4em;
height: 10em;
}
.holder {
--bright: color-mix(in oklab, var(--tone) 66%, var(--glint, #fff));
--deep: color-mix(in oklab, var(--tone) 88%, #001040);
--metal: linear-gradient(90deg, #7d858f, #eef1f4 35%, #aab1ba 65%, #6c737c);
position: relative;
height: 100%;
}
[data-tone="charging"] {
--glint: #5ffff0;
}
[data-tone="ready"] {
--glint: #d4ff70;
}
.holder *,
.can::after {
position: absolute;
}
.contact {
inset: 0 0.9em auto;
height: 0.2em;
border-radius: 0.1em;
background: var(--idle);
opacity: 0.55;
}
.spring {
bottom: 0;
left: 0.9em;
width: 2.2em;
height: 0.6em;
overflow: visible;
fill: none;
stroke: var(--idle);
opacity: 0.7;
transition: height 0.3s;
}
.spring path {
stroke-width: max(1px, 0.08em);
stroke-linejoin: round;
vector-effect: non-scaling-stroke;
}
.cell {
inset: 0.2em 0.2em 0.6em;
}
.upside-down .cell {
transform: scaleY(-1);
}
.cap {
inset: 0 1.05em auto;
height: 0.45em;
border-radius: 0.25em 0.25em 0 0;
background: var(--metal);
}
.can {
inset: 0.45em 0 0;
overflow: hidden;
isolation: isolate;
border-radius: 0.7em;
background: color-mix(in srgb, var(--tone) 11%, var(--surface));
box-shadow:
0 0 0 max(1px, 0.09em) color-mix(in srgb, var(--tone) 50%, transparent),
0 0.5em 1.6em -0.3em color-mix(in srgb, var(--tone) 55%, transparent);
}
/* Light on a cylinder, and the crimp below its cap. */
.can::after {
content: "";
inset: 0;
background:
linear-gradient(#0000 0.62em, #0002 0.7em, #fff3 0.82em, #0000 0.9em),
linear-gradient(90deg, #0002, #fff0 9%, #fff5 19%, #fff1 32%, #0000 70%, #0002);
}
.liquid {
inset: auto 0 0;
background: linear-gradient(var(--bright), var(--tone) 55%, var(--deep));
transition: height 0.8s ease-out;
}
.wave {
bottom: calc(100% - 1px);
left: 0;
width: 300%;
height: 0.34em;
background: var(--bright);
mask: url("data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 40 10' preserveAspectRatio='none'%3E%3Cpath d='M0 4Q10-4 20 4T40 4V10H0z'/%3E%3C/svg%3E")
0 0 / 50% 100%;
animation: drift 3.2s linear infinite;
}
.wave.behind {
left: -50%;
height: 0.5em;
opacity: 0.4;
animation: drift 5s linear infinite reverse;
}
.depth {
inset: 0;
overflow: hidden;
}
.bubbles {
inset: auto 0 -5em;
height: 15em;
background:
radial-gradient(circle at 38% 20%, #fff8 0.1em, #fff0 0.14em),
radial-gradient(circle at 74% 48%, #fff6 0.14em, #fff0 0.18em),
radial-gradient(circle at 52% 82%, #fff7 0.07em, #fff0 0.11em);
background-size: 100% 5em;
animation: rise 4.5s linear infinite;
}
.pattern {
inset: 0 0 -5em;
}
.unmeasured .pattern {
background: radial-gradient(circle, var(--tone) 0.11em, #0000 0.15em) 50% 0 / 0.625em
0.625em;
opacity: 0.6;
}
.unmeasured.flowing .pattern {
background: var(--tone);
mask: url("data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 36 12.5' preserveAspectRatio='none'%3E%3Cpath d='M7 8.5l11-7 11 7v3l-11-7-11 7z'/%3E%3C/svg%3E")
0 0 / 100% 1.25em;
animation: rise 7s linear infinite;
}
.hazard .pattern {
background: repeating-linear-gradient(
135deg,
var(--tone) 0 0.7em,
color-mix(in srgb, var(--tone) 55%, var(--surface)) 0.73em 1.4em,
var(--tone) 1.43em
);
}
.veiled .pattern {
background: repeating-linear-gradient(45deg, var(--line) 0 0.12em, #0000 0.15em 0.5em);
}
:is(.veiled, .vacant) .can {
background: none;
box-shadow: none;
}
.veiled .can {
border: max(1.5px, 0.11em) dotted var(--tone);
}
.vacant .can {
inset: 0.45em 0 1.2em;
border: max(1px, 0.1em) dashed color-mix(in srgb, var(--tone) 70%, transparent);
}
.vacant .spring {
height: 1.5em;
}
:is(.veiled, .vacant) .can::after,
:is(.veiled, .vacant) .cap,
.veiled :is(.spring, .contact) {
display: none;
}
.sign {
top: 4em;
left: 1em;
display: grid;
place-items: center;
width: 2em;
height: 2em;
border-radius: 50%;
background: var(--surface);
color: var(--ink);
box-shadow: 0 0.1em 0.5em #0003;
}
:is(.veiled, .vacant) .sign {
background: none;
box-shadow: none;
}
.sign .icon {
font-size: 1.1em;
}
@keyframes drift {
to {
transform: translateX(-50%);
}
}
@keyframes rise {
to {
transform: translateY(-5em);
}
}
@media (forced-colors: active) {
.holder {
forced-color-adjust: none;
}
}
`],p([u({attribute:!1})],l1.prototype,"look",2),l1=p([g("chargebay-cell-picture")],l1);var Y1=W(class extends R{constructor(V){if(super(V),V.type!==B.PROPERTY&&V.type!==B.ATTRIBUTE&&V.type!==B.BOOLEAN_ATTRIBUTE)throw Error("The `live` directive is not allowed on child or event bindings");if(!m5(V))throw Error("`live` bindings can only contain a single expression")}render(V){return V}update(V,[C]){if(C===O||C===A)return C;let H=V.element,L=V.name;if(V.type===B.PROPERTY){if(C===H[L])return O}else if(V.type===B.BOOLEAN_ATTRIBUTE){if(!!C===H.hasAttribute(L))return O}else if(V.type===B.ATTRIBUTE&&H.getAttribute(L)===C+"")return O;return n1(V),C}});function J1(V,C,H,L){return o`<select
aria-label=${V}
@change=${M=>L(M.target.value)}
>
${C.map(([M,e])=>o`<option value=${M} .selected=${Y1(M===H)}>${e}</option>`)}
</select>`}function v1(V,C){let{estimated_capacity_mah:H,capacity_mah:L,capacity_percent:M}=V,e=C.words.library;if(H===null)return L===null?A:o`<span class="muted">${e.rated} ${C.quantity(L,"mAh")}</span>`;let r=o`<b>${C.estimate(H,"mAh")}</b>`;return M===null||L===null?o`<span class="health">${r}</span>`:o`<span
class="health"
data-tone=${V.warnings.includes("faded")?"waiting":"ready"}
>
${r}
<span class="muted">
${e.ofRated(C.quantity(M,"%"),C.quantity(L,"mAh"))}
</span>
<span class="bar"
><span style=${m1({width:`${Math.min(M,100)}%`})}></span
></span>
</span>`}var x1=x`
.health {
display: flex;
flex-wrap: wrap;
align-items: baseline;
justify-content: space-between;
gap: 4px 8px;
}
.health b {
font-weight: 500;
}
.bar {
display: flex;
flex-basis: 100%;
height: 6px;
border-radius: 3px;
background: var(--line);
}
.bar span {
border-radius: inherit;
background: var(--tone);
}
`;function E(V,C){o1(V,"chargebay-open",C)}function s1(V,C=1){o1(V,"chargebay-back",C)}var b=class extends f{async attempt(C){try{return await C(),this.failure=void 0,!0}catch(H){return this.failure=H.message||this.context.locale.words.dialog.failed,!1}}failureBanner(){return this.failure?o`<div class="banner" data-tone="trouble" role="alert">
${c(T)}<span>${this.failure}</span>
</div>`:A}};p([u({attribute:!1})],b.prototype,"context",2),p([h()],b.prototype,"failure",2);var w=[k,x`
:host,
.stack {
display: grid;
grid-template-columns: minmax(0, 1fr);
align-content: start;
gap: 14px;
font-variant-numeric: tabular-nums;
}
h3 {
font-size: 15px;
font-weight: 500;
}
.box {
padding: 14px;
border: 1px solid var(--line);
border-radius: 14px;
}
.row {
display: flex;
align-items: center;
justify-content: space-between;
gap: 10px;
}
.grow {
flex: 1;
min-width: 0;
}
.figures {
display: grid;
grid-template-columns: repeat(auto-fit, minmax(96px, 1fr));
gap: 6px;
}
.figure {
display: flex;
flex-direction: column;
justify-content: space-between;
min-width: 0;
padding: 8px 10px;
border-radius: 10px;
background: var(--wash);
}
.figure .muted {
font-size: 12px;
line-height: 1.25;
}
.figure b {
font-size: 16px;
font-weight: 500;
white-space: nowrap;
}
button.figure:hover {
background: var(--line);
}
label {
display: grid;
gap: 6px;
min-width: 0;
}
input:not([type="range"]),
select,
textarea {
width: 100%;
min-width: 0;
min-height: 42px;
padding: 8px 12px;
border: 1px solid color-mix(in srgb, var(--text) 30%, transparent);
border-radius: 10px;
background: var(--surface);
color: var(--text);
font: inherit;
/* Below 16 px, iOS zooms in on a field. */
font-size: 16px;
text-overflow: ellipsis;
}
`];var Z1=class extends b{render(){let{shelf:C,locale:H,api:L}=this.context,M=H.words.library,{cell:e,cellPresent:r,listing:t}=this.bay,i=r===!1?M.nextInBay:M.inBay,d=C.cells.map(n=>[n.id,this.describe(n)]),m=n=>{this.attempt(()=>L.assign(t.device_id,n||null))},a=()=>E(this,{kind:"form",bayId:t.device_id});return o`<section class="box stack">
<h3>${i}</h3>
${d.length?J1(i,[["",M.unassigned],...d],e?.id??"",m):o`<p class="muted">${M.noneHint} ${L.admin?"":M.adminOnly}</p>`}
${t.cell_pending?o`<p class="muted">${M.pending}</p>`:A}
${this.failureBanner()} ${e?this.summary(e):A}
${L.admin&&!e?o`<button class="button" @click=${a}>${c(j1)}${M.add}</button>`:A}
</section>`}summary(C){let{locale:H}=this.context;return o`${v1(C,H)}
<button class="button" @click=${()=>E(this,{kind:"cell",id:C.id})}>
${H.words.library.open}${c(Q1)}
</button>`}describe({name:C,device_id:H}){let L=this.context.shelf.listings.find(M=>M.device_id===H);return L&&H!==this.bay.listing.device_id?`${C} (${L.name})`:C}};Z1.styles=[w,x1],p([u({attribute:!1})],Z1.prototype,"bay",2),Z1=p([g("chargebay-bay-cell")],Z1);var Z3=8e3,u3=700,j=class extends b{willUpdate(C){C.has("bay")&&this.dropConfirmed()}dropConfirmed(){let{chargingAllowed:C,readings:H,stopRange:L}=this.bay;C===this.askedAllowed&&(this.askedAllowed=void 0);let M=Math.abs((H.stop_voltage?.value??NaN)-(this.askedStop??NaN));L&&M<L.step/2&&(this.askedStop=void 0)}render(){let{allow_charging:C,stop_voltage:H}=this.bay.listing.entities;return o`<section class="box stack" data-tone="charging">
<h3>${this.context.locale.words.control.title}</h3>
${C?this.toggle(C):A}
${H?this.slider(H):A} ${this.failureBanner()}
</section>`}toggle(C){let{chargingAllowed:H,cutoff:L}=this.bay,M=this.context.locale.words.control.allow;if(H===void 0)return this.unknown(M);let e=()=>{this.askedAllowed=!H,this.ask(C,H?"turn_off":"turn_on")};return o`<button
class="row"
role="switch"
aria-checked=${H}
aria-busy=${this.askedAllowed!==void 0}
?disabled=${!H&&L!==void 0}
@click=${e}
>
${M}<span class="track"></span>
</button>`}unknown(C){let H=this.context.locale.words.state[this.bay.state==="offline"?"offline":"unknown"];return o`<p class="row">${C}<span class="muted">${H}</span></p>`}slider(C){let{locale:H}=this.context,{stopRange:L,readings:M}=this.bay,e=M.stop_voltage;if(!L||!e)return this.unknown(H.words.reading.stop_voltage);let r=this.askedStop??e.value,i=r>L.max-L.step/2?H.words.control.noStop:H.reading({...e,value:r}),d=a=>{window.clearTimeout(this.settling),window.clearTimeout(this.waiting),this.askedStop=a.target.valueAsNumber},m=a=>{let n={value:a.target.valueAsNumber};this.settling=window.setTimeout(()=>{this.ask(C,"set_value",n)},u3)};return o`<label>
<span class="row">
${H.words.reading.stop_voltage}
<b aria-hidden="true" class=${this.askedStop===void 0?"":"asked"}>${i}</b>
</span>
<input
type="range"
min=${L.min}
max=${L.max}
step=${L.step}
aria-valuetext=${i}
.value=${Y1(String(r))}
@input=${d}
@change=${m}
/>
</label>`}async ask(C,H,L){let{api:M,locale:e}=this.context,r=await this.attempt(()=>M.act(C,H,L)),t=()=>{this.dropConfirmed(),r&&(this.askedAllowed??this.askedStop)!==void 0&&(this.failure=e.words.control.unconfirmed),this.askedAllowed=this.askedStop=void 0};window.clearTimeout(this.waiting),this.waiting=window.setTimeout(t,r?Z3:0)}};j.styles=[w,x`
b {
font-weight: 500;
}
.asked,
[aria-busy="true"] .track {
opacity: 0.5;
}
[role="switch"] {
min-height: 32px;
}
.track {
flex: none;
width: 44px;
padding: 2px;
border: 1px solid transparent;
border-radius: 13px;
background: var(--idle);
transition: background 0.15s;
}
.track::after {
content: "";
display: block;
width: 0;
border: 10px solid #fff;
border-radius: 50%;
transition: margin 0.15s;
}
[aria-checked="true"] .track {
background: var(--tone);
}
[aria-checked="true"] .track::after {
margin-inline-start: 18px;
}
input {
width: 100%;
height: 28px;
margin: 0;
accent-color: var(--tone);
}
`],p([u({attribute:!1})],j.prototype,"bay",2),p([h()],j.prototype,"askedAllowed",2),p([h()],j.prototype,"askedStop",2),j=p([g("chargebay-bay-controls")],j);var u1=class{constructor(C){this.host=C;this.px=0;C.addController(this),this.observer=new ResizeObserver(()=>{requestAnimationFrame(()=>{C.clientWidth!==this.px&&C.requestUpdate()})})}hostConnected(){this.observer.observe(this.host)}hostDisconnected(){this.observer.disconnect()}hostUpdate(){this.px=this.host.clientWidth}};var c3=[1,2,2.5,3,4,5,6,8],S3=[1,2,5,10,15,30,60,120,180,360,720,1440],g5=1e-9;function f5(V,C,H){let L=Math.min(...V),M=Math.max(...V),e=Math.max(0,H-(M-L))/2,r=L>=0?Math.max(0,L-e):L-e,t=Math.max(M,r+H);for(let i=Math.floor(Math.log10((t-r)/C));;i++)for(let d of c3){let m=d*10**i,a=C>1?m:10**i,n=Math.floor(r/a+g5)*a,l=n+m*C;if(l<t-g5)continue;let v=Array.from({length:C+1},(S,Z)=>n+Z*m);return{low:n,high:l,ticks:v,digits:Math.max(0,(d===2.5?1:0)-i)}}}function O5(V,C){let H=S3.find(M=>V/(M*60)<=C),L=H?H*60:Math.ceil(V/C/86400)*86400;return Array.from({length:Math.floor(V/L)+1},(M,e)=>e*L)}var b5=40,c2=24,h3=22,y5=34,g3=24,f3=4;function k5(V,C){let H=V.series.filter(n=>!n.strip).length>1,[L,M]=[b5,C-(H?b5-6:8)],e=c2+(V.estimates||C<420?132:168),r=V.series.some(n=>n.strip),t=e+(r?h3+y5:0),[i=0,d=1]=[V.xs[0],V.xs.at(-1)],m=n=>L+(n-i)/(d-i)*(M-L),a=V.series.map((n,l)=>{let v=[...n.values,n.anchor?.value??null].filter(N=>N!==null),S=f5(v,n.strip?1:f3,n.leastSpan),[Z,s]=n.strip?[t,t-y5]:[e,c2],H1=N=>Z+(N-S.low)/(S.high-S.low)*(s-Z),V1=[[]];n.values.forEach((N,z5)=>{N!==null?V1.at(-1)?.push([m(V.xs[z5]??0),H1(N)]):V.estimates||V1.push([])});let T1=l>0&&!n.strip;return{series:n,axis:S,onRight:T1,bottom:Z,y:H1,runs:V1.filter(N=>N.length)}});return{left:L,right:M,top:c2,bottom:t,height:t+g3,x:m,traces:a}}var O3=200,b3=90,y3=40,X=class extends f{constructor(){super(...arguments);this.width=new u1(this)}get index(){return Math.min(this.cursor??1/0,this.plot.xs.length-1)}render(){let{plot:H,index:L}=this,M=Math.max(this.width.px,O3),e=k5(H,M),{left:r,right:t,top:i,bottom:d,height:m,x:a,traces:n}=e,l=H.xLabel(H.xs[L]??0),v=H.series.map(s=>`${s.label} ${this.value(s)}`),S=a(H.xs[L]??0),Z=H.xTicks(Math.max(2,Math.floor((t-r)/b3)));return o`
<div class="legend" aria-hidden="true">
${H.series.map((s,H1)=>o`<span data-tone=${s.tone} class=${H1&&!s.strip?"dashed":""}>
<span class="muted">${s.label}</span><b>${this.value(s)}</b>
</span>`)}
<span class="muted moment">${l}</span>
</div>
<svg
viewBox="0 0 ${M} ${m}"
role="slider"
tabindex="0"
aria-label=${H.title}
aria-valuemin="0"
aria-valuemax=${H.xs.length-1}
aria-valuenow=${L}
aria-valuetext=${[l,...v].join(", ")}
@pointerdown=${s=>this.point(s,e)}
@pointermove=${s=>this.point(s,e)}
@pointerleave=${this.leave}
@keydown=${this.step}
@blur=${()=>this.cursor=void 0}
>
<linearGradient id="fade" x2="0" y2="1" data-tone=${H.series[0]?.tone??"idle"}>
<stop stop-opacity="0.26" />
<stop offset="1" stop-opacity="0" />
</linearGradient>
${Z.map(s=>D`<text x=${a(s)} y=${d+18}>${H.xLabel(s)}</text>`)}
${n.map(s=>this.axis(s,e))}
${this.cursor===void 0?A:D`<path class="cursor" d="M${S} ${i}V${d}" />`}
${n.map(s=>this.trace(s,S))}
</svg>
`}value({values:H,unit:L,digits:M}){let e=H[this.index]??null;if(e===null)return"\u2013";let{locale:r,plot:t}=this;return t.estimates?r.estimate(e,L):r.quantity(e,L,M)}axis({series:H,axis:L,onRight:M,y:e},{left:r,right:t}){let{anchor:i,strip:d,tone:m,unit:a}=H,n=M?t+7:r-7,l=v=>`M${r} ${e(v)}H${t}`;return D`<g data-tone=${m} class=${M?"right":"left"}>
${M?A:D`<path class="grid" d=${L.ticks.map(l).join("")} />`}
<text x=${n} y=${d?e((L.low+L.high)/2)+4:10}>${a}</text>
${L.ticks.map(v=>D`<text x=${n} y=${e(v)+4}>${this.locale.number(v,L.digits)}</text>`)}
${i?.label?D`<path class="anchor" d=${l(i.value)} />
<text class="note" x=${r+4} y=${e(i.value)-5}>${i.label}</text>`:A}
</g>`}trace({series:H,runs:L,bottom:M,onRight:e,y:r},t){let{estimates:i,xs:d}=this.plot,m=S=>`M${S.map(Z=>Z.join(" ")).join("L")}`,a=S=>`${m(S)}V${M}H${S[0]?.[0]??0}z`,n=!e&&!H.strip&&!i,l=H.values[this.index]??null,v=i&&d.length<=y3?L.flat():[];return D`<g data-tone=${H.tone}>
${n?D`<path fill="url(#fade)" d=${L.map(a).join("")} />`:A}
<path class="line ${e?"dashed":""}" d=${L.map(m).join("")} />
${v.map(([S,Z])=>D`<circle cx=${S} cy=${Z} r="4" />`)}
${l===null?A:D`<circle cx=${t} cy=${r(l)} r="5" />`}
</g>`}point(H,{x:L}){let M=H.clientX-this.getBoundingClientRect().left,e=this.plot.xs.map(r=>Math.abs(L(r)-M));this.cursor=e.indexOf(Math.min(...e))}leave(H){H.pointerType!=="touch"&&(this.cursor=void 0)}step(H){let L=this.plot.xs.length,M=Math.ceil(L/10),r={ArrowLeft:-1,ArrowDown:-1,ArrowRight:1,ArrowUp:1,PageDown:-M,PageUp:M,Home:-L,End:L}[H.key];r!==void 0&&(H.preventDefault(),this.cursor=Math.min(Math.max(this.index+r,0),L-1))}};X.styles=[k,x`
.legend {
display: flex;
flex-wrap: wrap;
align-items: end;
gap: 4px 18px;
margin-bottom: 8px;
line-height: 1.3;
}
.legend [data-tone] {
display: grid;
padding-inline-start: 8px;
border-inline-start: 3px solid var(--tone);
}
.legend .dashed {
border-inline-start-style: dotted;
}
.legend .muted {
font-size: 12px;
}
.legend b {
font-weight: 500;
}
.moment {
margin-inline-start: auto;
}
svg {
display: block;
overflow: visible;
border-radius: 6px;
direction: ltr;
touch-action: pan-y;
user-select: none;
}
svg:focus:not(:focus-visible) {
outline: none;
}
text {
fill: var(--muted);
font-size: 11px;
text-anchor: middle;
}
g text {
fill: var(--ink);
}
.left text {
text-anchor: end;
}
.right text,
text.note {
text-anchor: start;
}
stop {
stop-color: var(--tone);
}
.grid {
stroke: var(--line);
}
.cursor,
.anchor {
stroke: var(--tone, var(--muted));
stroke-dasharray: 2 3;
}
.line {
fill: none;
stroke: var(--tone);
stroke-linecap: round;
stroke-linejoin: round;
stroke-width: 2.2;
}
.line.dashed {
stroke-dasharray: 6 5;
}
circle {
fill: var(--tone);
stroke: var(--surface);
stroke-width: 2;
}
`],p([u({attribute:!1})],X.prototype,"plot",2),p([u({attribute:!1})],X.prototype,"locale",2),p([h()],X.prototype,"cursor",2),X=p([g("chargebay-chart")],X);function w5(V,C,H){let L=V.at(-1)?.[0];if(V.length<2||!L)return;let{reading:M,charges:e}=H.words,r=[{label:M.voltage,tone:"charging",unit:"V",digits:2,values:V.map(([,t])=>t),leastSpan:.2},{label:M.current,tone:"waiting",unit:"A",digits:2,values:V.map(([,,t])=>t&&Math.max(t,0)),leastSpan:.2,anchor:{value:0}},{label:M.temperature,tone:"trouble",unit:C,digits:1,values:V.map(([,,,t])=>t===null?null:z1(t,C)),leastSpan:4,strip:!0}];return{title:e.curve,xs:V.map(([t])=>t),series:r.filter(P5),estimates:!1,xTicks:t=>O5(L,t),xLabel:t=>H.duration(t)}}function B5(V,C,H){let L=V.filter(i=>i.capacity_mah!==null||i.resistance_mohm!==null).reverse();if(L.length<2)return;let{reading:M,library:e}=H.words,r=[{label:M.capacity,tone:"ready",unit:"mAh",digits:0,values:L.map(i=>i.capacity_mah),leastSpan:(C??2e3)/4,anchor:C===null?void 0:{value:C,label:e.rated}},{label:M.resistance,tone:"waiting",unit:"m\u03A9",digits:0,values:L.map(i=>i.resistance_mohm),leastSpan:40,anchor:{value:0}}],t=L.map((i,d)=>d);return{title:e.trend,xs:t,series:r.filter(P5),estimates:!0,xTicks:i=>t.filter(d=>d%Math.ceil((t.length-1)/i)===0),xLabel:i=>H.date(new Date(L[i]?.started_at??NaN))}}function P5(V){return V.values.some(C=>C!==null)}var k3={running:F.charging,complete:F.full,stopped:F.stopped,interrupted:F.disabled,cutoff:{tone:"trouble",sign:q1},removed:{tone:"idle",sign:C5}};function T5(V,C,H,L){let{words:M}=L,{tone:e,sign:r}=k3[C]??F.unknown,t=[y(M.outcome,C),H?V.bay_name:V.cell_name],i=V.warnings.map(d=>y(M.warning,d)).join(", ");return o`
<span class="outcome" data-tone=${e}>${c(r)}</span>
<span class="lines grow">
<span>${L.dateTime(new Date(V.started_at))}</span>
<span class="muted one-line">${t.filter(Boolean).join(" \xB7 ")}</span>
</span>
${i?o`<span
class="chip"
data-tone="waiting"
role="img"
aria-label=${i}
title=${i}
>
${c(T)}
</span>`:A}
<span class="lines end">
<span>${V.charged_mah===null?"":L.quantity(V.charged_mah,"mAh")}</span>
<span class="muted"
>${V.duration_s===null?"":L.duration(V.duration_s)}</span
>
</span>
`}function R5(V,C,H){let{start_voltage:L,end_voltage:M,peak_temperature:e}=V,{words:r}=H,t=i=>H.quantity(z1(i,C),C);return[L!==null&&M!==null&&`${H.number(L,2)} \u2192 ${H.quantity(M,"V",2)}`,V.charged_wh!==null&&H.quantity(V.charged_wh,"Wh",2),e!==null&&r.charges.peak(t(e)),V.capacity_mah!==null&&H.estimate(V.capacity_mah,"mAh"),V.resistance_mohm!==null&&H.estimate(V.resistance_mohm,"m\u03A9"),...V.warnings.map(i=>y(r.warning,i))].filter(Boolean).join(" \xB7 ")}var F5=x`
ul {
margin: 0 -6px -6px;
}
li button {
display: flex;
align-items: center;
gap: 10px;
width: 100%;
padding: 6px 10px 6px 8px;
border-radius: 10px;
line-height: 1.3;
outline-offset: -2px;
}
li button:hover {
background: var(--wash);
}
li button[aria-pressed="true"] {
background: var(--wash);
box-shadow: inset 0 0 0 1px var(--line);
}
.outcome {
display: flex;
padding: 7px;
border-radius: 50%;
background: var(--tint);
color: var(--ink);
}
.lines {
display: grid;
}
.end {
text-align: end;
}
li .chip {
padding: 4px;
}
`;var w3=4,B3=20,P3=500,T3=5e3,P=class extends b{constructor(){super(...arguments);this.revision="";this.rows=w3;this.request=0}disconnectedCallback(){super.disconnectedCallback(),this.request+=1,window.clearTimeout(this.refresh)}updated(H){["revision","chosenId","rows"].some(L=>H.has(L))&&this.load()}get chosen(){return this.charges?.find(H=>H.id===this.chosenId)??this.charges?.[0]}async load(){let{api:H}=this.context,L=++this.request,M=()=>L!==this.request,e={device_id:this.bayId,cell_id:this.cellId};window.clearTimeout(this.refresh);let r=await this.attempt(async()=>{if(!this.bridgeOnline(this.bayId))return;let t=await H.history({...e,limit:Math.min(this.rows+1,P3)});if(M())return;this.charges=t;let{chosen:i,drawn:d}=this;if(!i||!this.bridgeOnline(i.device_id)||d?.id===i.id&&d.ended_at)return;let[m]=await H.history({...e,charge_id:i.id,curves:!0});M()||(this.drawn=m??i)});!M()&&!(r&&this.chosen?.ended_at&&this.drawn?.id===this.chosen.id)&&(this.refresh=window.setTimeout(()=>{this.load()},T3))}bridgeOnline(H){return!this.context.shelf.bridges.some(L=>!L.online&&L.bays.some(M=>M.device_id===H))}outcome({outcome:H,device_id:L}){let M=this.context.shelf.bays.find(e=>e.listing.device_id===L);return H??(M?.state==="offline"?"unfinished":"running")}render(){let{charges:H=[],chosen:L}=this,{locale:M}=this.context,e=M.words.charges;if(!L){let d=this.charges?e.none:e.loading,m=this.bridgeOnline(this.bayId)?d:e.needsBridge;return o`<section class="box stack">
<h3>${e.curve}</h3>
${this.failure?this.failureBanner():o`<p class="instead muted">${m}</p>`}
</section>`}let r=this.temperatureUnit??M.temperatureUnit,t=this.outcome(L)==="running",i=d=>o`<li>
<button aria-pressed=${d===L} @click=${()=>this.chosenId=d.id}>
${T5(d,this.outcome(d),!!this.cellId,M)}
</button>
</li>`;return o`<section class="box stack">
<div>
<h3>${t?e.present:M.dateTime(new Date(L.started_at))}</h3>
<p class="muted">${R5(L,r,M)}</p>
</div>
${this.failureBanner()} ${this.curve(L,r)}
<ul aria-label=${e.title}>
${H.slice(0,this.rows).map(i)}
</ul>
${H.length>this.rows?o`<button class="button" @click=${()=>this.rows+=B3}>
${e.more}
</button>`:A}
</section>`}curve(H,L){let{locale:M}=this.context,e=M.words.charges,r=this.drawn?.id===H.id,t=r&&w5(this.drawn?.curve??[],L,M);if(t)return o`<chargebay-chart .plot=${t} .locale=${M}></chargebay-chart>`;if(this.failure)return A;let i=this.bridgeOnline(H.device_id)?e.loading:e.needsBridge;return o`<p class="instead muted">${r?e.tooShort:i}</p>`}};P.styles=[w,F5,x`
:host {
container-type: inline-size;
}
.instead {
display: grid;
place-items: center;
min-height: 140px;
padding: 16px;
border-radius: 10px;
background: var(--wash);
text-align: center;
}
`],p([u({attribute:!1})],P.prototype,"bayId",2),p([u({attribute:!1})],P.prototype,"cellId",2),p([u({attribute:!1})],P.prototype,"revision",2),p([u({attribute:!1})],P.prototype,"temperatureUnit",2),p([h()],P.prototype,"charges",2),p([h()],P.prototype,"chosenId",2),p([h()],P.prototype,"rows",2),p([h()],P.prototype,"drawn",2),P=p([g("chargebay-charges")],P);var R3=[...B1,"power","energy"],E5=["capacity","resistance"],c1=class extends b{render(){let{bay:C,context:H}=this,{device_id:L,entities:M}=C.listing;return o`
${this.cutoff()} ${this.failureBanner()}
<div class="status">
${this.hero()}
<div class="figures">${[...R3,...E5].map(e=>this.figure(e))}</div>
</div>
<div class="columns">
<chargebay-charges
.context=${H}
.bayId=${L}
.revision=${`${C.state} ${C.cell?.name??""}`}
.temperatureUnit=${C.readings.temperature?.unit}
></chargebay-charges>
<div class="stack">
${M.allow_charging||M.stop_voltage?o`<chargebay-bay-controls
.context=${H}
.bay=${C}
></chargebay-bay-controls>`:A}
<chargebay-bay-cell .context=${H} .bay=${C}></chargebay-bay-cell>
</div>
</div>
`}hero(){let{bay:C}=this,{locale:H}=this.context,L=H.words.bay,M=p1(C);return o`<div class="hero" data-tone=${M.tone}>
<chargebay-cell-picture .look=${M}></chargebay-cell-picture>
<div class="grow">
<p class="headline"><span role="status">${K(C,H)}</span></p>
<p>${u2(C,H)}</p>
<p class="muted" lang="en">${C.reason}</p>
<div class="chips">
${C.percent===void 0?A:o`<span class="chip">${L.level} ${H.quantity(C.percent,"%")}</span>`}
${C.readyAt?o`<span class="chip">
${c(K1)}${L.readyAt} ${H.time(C.readyAt)}
</span>`:A}
${q(C,H).map(e=>o`<span class="chip" data-tone="waiting">${c(T)}${e}</span>`)}
</div>
</div>
</div>`}figure(C){let{locale:H}=this.context,L=this.bay.readings[C];if(!L)return A;let M=this.bay.listing.entities[C];return o`<button class="figure" @click=${()=>o1(this,"hass-more-info",{entityId:M})}>
<span class="muted">${H.words.reading[C]}</span>
<b>${E5.includes(C)?"\u2248 ":""}${H.reading(L)}</b>
</button>`}cutoff(){let{api:C,locale:H}=this.context,{control:L,fault:M}=H.words,{cutoff:e,listing:r}=this.bay,t=r.entities.clear_cutoff;return e?o`<div class="banner cutoff" data-tone="trouble">
${c(q1)}
<span class="grow">
<b>${L.cutoff(y(M,e))}</b>
<span class="muted">${L.cutoffHint}</span>
</span>
${t?o`<button
class="button"
@click=${()=>this.attempt(()=>C.act(t,"press"))}
>
${L.clear}
</button>`:A}
</div>`:A}};c1.styles=[w,x`
.status,
.columns {
display: grid;
grid-template-columns: minmax(0, 1fr);
gap: 14px;
}
.hero {
display: flex;
align-items: center;
gap: 18px;
padding: 14px 18px;
border-radius: 14px;
background: linear-gradient(100deg, var(--tint), var(--wash));
}
chargebay-cell-picture {
font-size: 13px;
}
.headline {
color: var(--ink);
font-size: 24px;
line-height: 1.2;
}
.chips {
margin-top: 8px;
}
.figures:not(:has(*)) {
display: none;
}
.cutoff {
flex-wrap: wrap;
}
.cutoff .grow {
flex-basis: 200px;
}
@container (width > 720px) {
.status:has(.figure) {
grid-template-columns: minmax(0, 1fr) 380px;
}
.figure {
justify-content: center;
}
.columns {
grid-template-columns: minmax(0, 1fr) 270px;
align-items: start;
}
}
`],p([u({attribute:!1})],c1.prototype,"bay",2),c1=p([g("chargebay-bay-page")],c1);var G=class extends b{constructor(){super(...arguments);this.busy=!1;this.confirming=!1}render(){let{cell:H}=this,{library:L,dialog:M}=this.context.locale.words;return o`<form class="stack" @submit=${this.save}>
<label>
<span class="muted">${L.name}</span>
<input
name="name"
required
maxlength="100"
pattern=".*\\S.*"
autocomplete="off"
value=${H?.name??""}
/>
</label>
<label>
<span class="muted">${L.rated} (mAh)</span>
<input
name="rated"
type="number"
min="10"
max="100000"
step="1"
value=${H?.capacity_mah??""}
/>
</label>
<label>
<span class="muted">${L.notes}</span>
<textarea
name="notes"
rows="3"
maxlength="1000"
.defaultValue=${H?.notes??""}
></textarea>
</label>
${this.failureBanner()}
${H&&this.confirming?o`<p class="banner" data-tone="trouble" role="alert">
${L.confirmRemove(H.name)}
</p>`:A}
<div class="row">
${H?o`<button type="button" class="button" data-tone="trouble" @click=${this.discard}>
${L.remove}
</button>`:A}
<span class="grow"></span>
<button type="button" class="button" @click=${()=>s1(this)}>${M.cancel}</button>
<button class="button" data-tone="charging" ?disabled=${this.busy}>${L.save}</button>
</div>
</form>`}async save(H){H.preventDefault();let{api:L}=this.context,M=new FormData(H.target),e=d=>M.get(d).trim(),r=e("rated")?Number(e("rated")):null,t={name:e("name"),capacity_mah:r,notes:e("notes")};this.busy=!0;let i=await this.attempt(async()=>{let{id:d}=await L.saveCell(t,this.cell?.id??this.createdId);this.createdId=d,this.bayId&&await L.assign(this.bayId,d)});this.busy=!1,i&&s1(this)}async discard(H){let{cell:L,context:M,parentElement:e}=this;!this.confirming||H.detail>1?this.confirming=!0:L&&await this.attempt(()=>M.api.deleteCell(L.id))&&s1(e??this,2)}};G.styles=[w,x`
textarea {
resize: vertical;
}
`],p([u({attribute:!1})],G.prototype,"cell",2),p([u({attribute:!1})],G.prototype,"bayId",2),p([h()],G.prototype,"busy",2),p([h()],G.prototype,"confirming",2),G=p([g("chargebay-cell-form")],G);var F3={...F.no_battery,shape:"vacant"};function S2(V,C,H,L){return o`<div class="banner" data-tone=${V} role="status">
${c(C)}<span><b>${H}</b><span class="muted">${L}</span></span>
</div>`}function $5(V,C,{outage:H}){let L=(M,e)=>S2("waiting",F.offline.sign,M,e);return C?V.bridges.flatMap(M=>M.online?V.boards.filter(e=>e.bridge===M&&e.offline).map(e=>L(H.offline(e.name),H.boardHint)):L(H.offline(M.name),H.bridgeHint)):[L(H.homeAssistant,H.homeAssistantHint)]}function Y(V,C,H){return o`<div class="empty">
<chargebay-cell-picture .look=${F3}></chargebay-cell-picture>
<h3>${V}</h3>
${C?o`<p class="muted">${C}</p>`:A} ${H}
</div>`}var C2=x`
.empty {
display: grid;
justify-items: center;
gap: 8px;
padding: 24px 16px;
text-align: center;
}
.empty chargebay-cell-picture {
font-size: 10px;
}
.empty h3 {
font-size: 17px;
font-weight: 500;
}
.empty p {
max-width: 30em;
}
`;var a1=class extends b{constructor(){super(...arguments);this.charges=[]}willUpdate(H){!H.has("cell")||H.get("cell")?.last_charged_at===this.cell.last_charged_at||this.attempt(async()=>{this.charges=await this.context.api.chargesOfCell(this.cell.id)})}render(){let{cell:H,context:L}=this,{words:M}=L.locale,e=B5(this.charges,H.capacity_mah,L.locale),r=L.shelf.bays.find(t=>t.listing.device_id===H.device_id);return o`
${H.warnings.map(t=>S2("waiting",T,y(M.warning,t)))}
${this.failureBanner()}
<div class="columns">
${this.facts()}
<div class="stack">
${e?o`<section class="box stack">
<h3>${M.library.trend}</h3>
<chargebay-chart .plot=${e} .locale=${L.locale}></chargebay-chart>
</section>`:A}
<chargebay-charges
.context=${L}
.cellId=${H.id}
.revision=${`${H.last_charged_at??""} ${r?.state??""}`}
></chargebay-charges>
</div>
</div>
`}facts(){let{cell:H}=this,{shelf:L,locale:M,api:e}=this.context,{library:r,reading:t}=M.words,i=L.listings.map(a=>[a.device_id,a.name]),d=a=>{this.attempt(()=>a?e.assign(a,H.id):e.assign(H.device_id??"",null))},m=()=>E(this,{kind:"form",id:H.id});return o`<section class="box stack">
<div class="fact">
${H.estimated_capacity_mah===null?o`<span>${r.noCapacity}</span>`:o`<span class="muted">${t.capacity}</span>`}
${v1(H,M)}
</div>
${H.resistance_mohm===null?A:o`<div class="fact">
<span class="muted">${t.resistance}</span>
<b>${M.estimate(H.resistance_mohm,"m\u03A9")}</b>
</div>`}
${H.notes?o`<div class="fact">
<span class="muted">${r.notes}</span><span class="notes">${H.notes}</span>
</div>`:A}
<div class="fact">
<span class="muted">${r.bay}</span>
${J1(r.bay,[["",r.unassigned],...i],H.device_id??"",d)}
</div>
${e.admin?o`<button class="button" @click=${m}>${c(t5)}${r.edit}</button>`:A}
</section>`}};a1.styles=[w,x1,x`
.columns,
.fact {
display: grid;
grid-template-columns: minmax(0, 1fr);
gap: 14px;
}
.fact {
gap: 4px;
}
.fact b {
font-size: 18px;
font-weight: 500;
}
.notes {
overflow-wrap: anywhere;
white-space: pre-wrap;
}
@container (width > 720px) {
.columns {
grid-template-columns: 280px minmax(0, 1fr);
align-items: start;
}
}
`],p([u({attribute:!1})],a1.prototype,"cell",2),p([h()],a1.prototype,"charges",2),a1=p([g("chargebay-cell-page")],a1);var E3=8,S1=class extends b{constructor(){super(...arguments);this.search=""}render(){let{shelf:H,locale:L,api:M}=this.context,e=L.words.library,r=()=>E(this,{kind:"form"}),t=M.admin?o`<button class="button" data-tone="charging" @click=${r}>
${c(j1)}${e.add}
</button>`:o`<p class="muted">${e.adminOnly}</p>`;if(!H.cells.length)return Y(e.none,e.noneHint,t);let i=this.search.trim().toLowerCase(),d=H.cells.filter(({name:m,notes:a})=>`${m} ${a}`.toLowerCase().includes(i));return o`
${H.cells.length>E3||this.search?o`<input
type="search"
placeholder=${e.search}
aria-label=${e.search}
@input=${m=>this.search=m.target.value}
/>`:A}
<ul>
${d.map(m=>o`<li>${this.entry(m)}</li>`)}
</ul>
<div class="row">${t}<span class="muted">${L.words.bay.legend}</span></div>
`}entry(H){let{shelf:L,locale:M}=this.context,{words:e}=M,r=[L.listings.find(i=>i.device_id===H.device_id)?.name,e.library.count(H.charge_count),H.resistance_mohm!==null&&M.estimate(H.resistance_mohm,"m\u03A9")],t=i=>o`<span class="chip" data-tone="waiting">
${c(T)}${y(e.warning,i)}
</span>`;return o`<button
class="box row"
@click=${()=>E(this,{kind:"cell",id:H.id})}
>
<span class="entry grow">
<span class="stack">
<b class="one-line">${H.name}</b>
<span class="muted one-line">${r.filter(Boolean).join(" \xB7 ")}</span>
</span>
${v1(H,M)}
${H.warnings.length?o`<span class="chips">${H.warnings.map(t)}</span>`:A}
</span>
${c(Q1)}
</button>`}};S1.styles=[w,C2,x1,x`
ul,
.entry {
display: grid;
grid-template-columns: minmax(0, 1fr);
align-items: center;
gap: 8px 20px;
}
.box {
width: 100%;
padding: 12px 10px 12px 14px;
}
.box:hover {
background: var(--wash);
}
.stack {
gap: 0;
}
.stack b {
font-size: 15px;
font-weight: 500;
}
.chips {
grid-column: 1 / -1;
}
@container (width > 500px) {
.entry {
grid-template-columns: minmax(0, 1fr) 240px;
}
}
`],p([h()],S1.prototype,"search",2),S1=p([g("chargebay-library-page")],S1);var z=class extends f{constructor(){super(...arguments);this.pages=[];this.pressedOutside=!1}updated(H){H.has("pages")&&(this.dialog.open||this.dialog.showModal(),this.heading.focus())}render(){let H=this.pages.at(-1);if(!H)return A;let L=this.context.locale.words.dialog,M={title:"Chargebay",body:o`<p class="muted">${L.gone}</p>`},{title:e,subtitle:r,body:t}=this.shown(H)??M;return o`
<dialog
class=${H.kind}
aria-labelledby="title"
@close=${()=>o1(this,"chargebay-closed")}
@pointerdown=${i=>this.pressedOutside=i.target===this.dialog}
@click=${this.closeIfOutside}
@hass-more-info=${this.close}
>
<header>
${this.pages.length>1?o`<button
class="button round"
aria-label=${L.back}
@click=${()=>s1(this)}
>
${c(j2)}
</button>`:A}
<div>
<h2 id="title" tabindex="-1" autofocus>${e}</h2>
<p class="muted one-line">${r}</p>
</div>
<button class="button round" aria-label=${L.close} @click=${this.close}>
${c(J2)}
</button>
</header>
${v5(H,o`<div class="body">${t}</div>`)}
</dialog>
`}shown(H){let{context:L}=this,{words:M}=L.locale;if(H.kind==="library"){let t=o`<chargebay-library-page .context=${L}></chargebay-library-page>`;return{title:M.library.title,body:t}}if(H.kind==="bay"){let t=L.shelf.bays.find(n=>n.listing.device_id===H.id);if(!t)return;let{name:i,board_name:d,number:m,chip:a}=t.listing;return{title:i,subtitle:[d,M.bay.number(m),a.toUpperCase()].join(" \xB7 "),body:o`<chargebay-bay-page .context=${L} .bay=${t}></chargebay-bay-page>`}}let e=L.shelf.cells.find(t=>t.id===H.id);if(H.id&&!e)return;if(H.kind==="form")return{title:e?M.library.edit:M.library.add,body:o`<chargebay-cell-form
.context=${L}
.cell=${e}
.bayId=${H.bayId}
></chargebay-cell-form>`};let r=o`<chargebay-cell-page
.context=${L}
.cell=${e}
></chargebay-cell-page>`;return e&&{title:e.name,subtitle:M.library.count(e.charge_count),body:r}}close(){this.dialog.close()}closeIfOutside(H){this.pressedOutside&&H.target===this.dialog&&this.close()}};z.styles=[k,x`
dialog {
width: min(940px, 100vw - 48px);
max-width: none;
max-height: calc(100% - 48px);
padding: 0;
overflow: hidden;
border: 0;
border-radius: var(--ha-dialog-border-radius, 24px);
background: var(--ha-dialog-surface-background, var(--surface));
backdrop-filter: var(--ha-dialog-surface-backdrop-filter, none);
box-shadow: 0 24px 80px #0006;
color: var(--text);
line-height: 1.4;
}
dialog[open] {
display: flex;
flex-direction: column;
animation: appear 0.18s ease-out;
}
dialog::backdrop {
background: #0008;
}
.library {
width: min(640px, 100vw - 48px);
}
.form {
width: min(440px, 100vw - 48px);
}
header {
display: flex;
align-items: center;
gap: 8px;
padding: 16px 12px 8px;
}
header div {
flex: 1;
min-width: 0;
}
header div:first-child {
padding-inline-start: 12px;
}
h2 {
font-size: 21px;
font-weight: 500;
line-height: 1.25;
overflow-wrap: anywhere;
}
h2:focus-visible {
outline: none;
}
.body {
padding: 6px 24px 24px;
overflow-y: auto;
overscroll-behavior: contain;
container-type: inline-size;
}
@media (width < 600px), (height < 500px) {
dialog[open] {
width: 100%;
height: 100%;
max-height: none;
padding: var(--safe-area-inset-top, 0) var(--safe-area-inset-right, 0)
var(--safe-area-inset-bottom, 0) var(--safe-area-inset-left, 0);
border-radius: 0;
}
header {
padding-inline: 4px;
}
.body {
padding-inline: 16px;
}
}
@keyframes appear {
from {
opacity: 0;
transform: translateY(12px);
}
}
`],p([u({attribute:!1})],z.prototype,"pages",2),p([u({attribute:!1})],z.prototype,"context",2),p([p2("dialog")],z.prototype,"dialog",2),p([p2("h2")],z.prototype,"heading",2),z=p([g("chargebay-dialog")],z);var H2=class{constructor(C){this.hass=C}get admin(){return this.hass().user?.is_admin??!1}async history(C){return(await this.send({type:"chargebay/history",...C})).charges}async chargesOfCell(C){let{cells:H}=await this.send({type:"chargebay/cells/list"});return H.find(L=>L.id===C)?.charges??[]}saveCell(C,H){return H?this.send({type:"chargebay/cells/update",cell_id:H,...C}):this.send({type:"chargebay/cells/create",...C})}deleteCell(C){return this.send({type:"chargebay/cells/delete",cell_id:C})}assign(C,H){return this.send({type:"chargebay/cells/assign",device_id:C,cell_id:H})}act(C,H,L={}){let[M]=C.split("."),e={entity_id:C,...L};return this.send({type:"call_service",domain:M,service:H,service_data:e})}async send(C){try{return await this.hass().connection.sendMessagePromise(C)}catch(H){throw new Error(await this.explain(H),{cause:H})}}async explain(C){let{translation_domain:H,translation_key:L}=C,M=C.message??C.error?.message??"";if(!H||!L)return M;let e=await this.hass().loadBackendTranslation("exceptions",H).catch(()=>()=>""),r=`component.${H}.exceptions.${L}.message`;return e(r,C.translation_placeholders)||M}};var V2=class{constructor(C,H){this.host=C;this.changed=H;this.live=!1;this.refused=!1;this.attempt=0;this.subscribe=()=>{this.cancel();let C=this.attempt,H=L=>{C===this.attempt&&(Object.assign(this,{inventory:L,live:!0,refused:!1}),this.changed())};this.connection?.subscribeMessage(H,{type:"chargebay/subscribe"},{resubscribe:!1}).then(L=>{C===this.attempt?this.unsubscribe=L:D5(L)}).catch(()=>{C===this.attempt&&(Object.assign(this,{live:!1,refused:!0}),this.retry=window.setTimeout(this.subscribe,3e3),this.changed())})};this.lose=()=>{this.unsubscribe=void 0,this.cancel(),this.live=!1,this.changed()};C.addController(this)}use(C){C!==this.connection&&(this.hostDisconnected(),this.connection=C,this.host.isConnected&&this.hostConnected())}hostConnected(){this.connection?.addEventListener("ready",this.subscribe),this.connection?.addEventListener("disconnected",this.lose),this.subscribe()}hostDisconnected(){this.connection?.removeEventListener("ready",this.subscribe),this.connection?.removeEventListener("disconnected",this.lose),this.cancel()}cancel(){this.attempt+=1,window.clearTimeout(this.retry),this.unsubscribe&&D5(this.unsubscribe),this.unsubscribe=void 0}};function D5(V){V().catch(()=>{})}function h2(V,C){return V==="compact"||V!=="full"&&C>16}function _5(V,C,H){let L=C<620,M=H?L?68:92:L?150:215,e=Math.max(1,Math.floor((C+10)/(M+10)));return V?Math.ceil(V/Math.ceil(V/e)):1}var $3={mW:.001,W:1,kW:1e3},L2=class{constructor(){this.known=new Map}read(C,H,L,M){let e=this.known;this.known=new Map;let r=new Map,t=(...a)=>!M.devices?.length||a.some(n=>n&&M.devices?.includes(n));for(let a of H.bridges)for(let n of a.bays){let l=n.device_id;if(!t(l,C.devices[l]?.via_device_id,a.device_id))continue;let v=L&&a.online,S=H.cells.find(N=>N.id===n.cell_id),Z=[n,v,...N3(C,n)],s=e.get(l),H1=s&&M2(s.sources,Z)?s.bay:Z5(C,n,v,S);this.known.set(l,{sources:Z,bay:H1});let V1=`${a.entry_id}/${n.board}`,T1=r.get(V1)??D3(C,V1,a,n);T1.bays.push(H1),r.set(V1,T1)}let i=[...this.known.values()].map(a=>a.bay),d=[...r.values()],m=[H,M,...i,...d.map(a=>a.offline)];if(!this.last||!M2(this.last.sources,m)){let a=H.bridges.filter(v=>t(v.device_id)||d.some(S=>S.bridge===v)),n=H.bridges.flatMap(v=>v.bays),{cells:l}=H;this.last={sources:m,shelf:{bridges:a,boards:d,bays:i,cells:l,listings:n}}}return this.last.shelf}};function N5(V){let C=(...M)=>V.filter(e=>M.includes(e.state)).length,H=V.filter(M=>M.state==="charging"||M.currentFlows).map(_3),L=H.length>0&&H.every(M=>M!==void 0);return{charging:C("charging"),ready:C("full","stopped"),trouble:V.filter(_).length,offline:C("offline"),watts:L?H.reduce((M,e)=>M+e):void 0}}function D3(V,C,H,{board:L,board_name:M}){let e=!H.bays.some(r=>r.board===L&&Z2(V,r));return{key:C,name:M,bridge:H,offline:e,bays:[]}}function _3({readings:{power:V}}){let C=$3[V?.unit??""];return V&&C?V.value*C:void 0}function N3(V,C){return Object.values(C.entities).flatMap(H=>[V.states[H],V.entities[H]?.display_precision])}function M2(V,C){return V.length===C.length&&V.every((H,L)=>H===C[L])}function W5(V,C,H,L){let{words:M}=H,e=N5(C),r=(t,i)=>{let{tone:d,sign:m}=F[i];return e[t]?o`<span class="chip" data-tone=${d}>
${c(m)}${M.summary[t](e[t])}
</span>`:A};return o`
<header>
<h2 class="one-line">${V}</h2>
<div class="chips" role="status">
${r("trouble","fault")} ${r("charging","charging")} ${r("ready","full")}
${r("offline","offline")}
</div>
${e.watts===void 0?A:o`<span class="chip power" data-tone="idle" title=${M.reading.power}>
${c(V5)}${H.quantity(e.watts,"W",1)}
</span>`}
<button
class="button"
aria-haspopup="dialog"
aria-label=${M.library.title}
@click=${L}
>
${c(X2)}<span>${M.library.title}</span>
</button>
</header>
`}var I5=x`
header {
display: flex;
align-items: center;
gap: 6px;
margin-bottom: 4px;
}
h2 {
padding-inline: 4px 12px;
color: var(--ha-card-header-color, var(--text));
font-size: 22px;
font-weight: 500;
letter-spacing: -0.01em;
}
header .chips {
flex: none;
}
.power {
flex: none;
font-variant-numeric: tabular-nums;
}
header .button {
margin-inline-start: auto;
}
@container (width < 860px) {
header {
flex-wrap: wrap;
}
h2 {
flex: 1;
}
header .chips {
order: 1;
width: 100%;
}
header .chip {
font-size: 12px;
}
}
@container (width < 440px) {
header .button {
padding: 0;
}
header .button span {
display: none;
}
}
`;var U5=(V,C,H)=>{let L=new Map;for(let M=C;M<=H;M++)L.set(V[M],M);return L},g2=W(class extends R{constructor(V){if(super(V),V.type!==B.CHILD)throw Error("repeat() can only be used in text expressions")}dt(V,C,H){let L;H===void 0?H=C:C!==void 0&&(L=C);let M=[],e=[],r=0;for(let t of V)M[r]=L?L(t,r):r,e[r]=H(t,r),r++;return{values:e,keys:M}}render(V,C,H){return this.dt(V,C,H).values}update(V,[C,H,L]){let M=l5(V),{values:e,keys:r}=this.dt(C,H,L);if(!Array.isArray(M))return this.ut=r,e;let t=this.ut??=[],i=[],d,m,a=0,n=M.length-1,l=0,v=e.length-1;for(;a<=n&&l<=v;)if(M[a]===null)a++;else if(M[n]===null)n--;else if(t[a]===r[l])i[l]=Q(M[a],e[l]),a++,l++;else if(t[n]===r[v])i[v]=Q(M[n],e[v]),n--,v--;else if(t[a]===r[v])i[v]=Q(M[a],e[v]),d1(V,i[v+1],M[a]),a++,v--;else if(t[n]===r[l])i[l]=Q(M[n],e[l]),d1(V,M[a],M[n]),n--,l++;else if(d===void 0&&(d=U5(r,l,v),m=U5(t,a,n)),d.has(t[a]))if(d.has(t[n])){let S=m.get(r[l]),Z=S!==void 0?M[S]:null;if(Z===null){let s=d1(V,M[a]);Q(s,e[l]),i[l]=s}else i[l]=Q(Z,e[l]),d1(V,M[a],Z),M[S]=null;l++}else X1(M[n]),n--;else X1(M[a]),a++;for(;l<=v;){let S=d1(V,i[v+1]);Q(S,e[l]),i[l++]=S}for(;a<=n;){let S=M[a++];S!==null&&X1(S)}return this.ut=r,n1(V,i),O}});var G5=x`
:host {
container-type: inline-size;
}
button {
position: relative;
width: 100%;
height: 100%;
border: 1px solid color-mix(in srgb, var(--tone) 20%, transparent);
border-radius: min(var(--ha-card-border-radius, 16px), 16px);
background:
radial-gradient(120% 90% at 0 60%, var(--tint), transparent 75%),
color-mix(in srgb, var(--tone) 3%, transparent);
font-variant-numeric: tabular-nums;
line-height: 1.3;
transition: border-color 0.2s;
}
button[data-tone="idle"] {
background: none;
}
button:hover,
button[data-tone="trouble"] {
border-color: color-mix(in srgb, var(--tone) 70%, transparent);
}
.top {
grid-area: top;
display: flex;
align-items: baseline;
justify-content: space-between;
gap: 8px;
min-width: 0;
max-width: 100%;
}
.name,
.reason {
display: -webkit-box;
overflow: hidden;
overflow-wrap: anywhere;
-webkit-box-orient: vertical;
-webkit-line-clamp: 2;
}
.name,
.state {
font-weight: 500;
}
.state {
max-width: 100%;
color: var(--ink);
hyphens: auto;
overflow-wrap: break-word;
}
.number,
.hint,
.cell,
small {
color: var(--muted);
}

.full {
display: grid;
grid-template:
"top top" auto
"cell cell" auto
"picture story" 1fr
"readings readings" auto / auto minmax(0, 1fr);
column-gap: 0.9em;
padding: 0.9em 1em 0.8em;
font-size: clamp(12px, 5.2cqi, 15px);
}
.full .name {
font-size: max(14px, 1.15em);
}
.number {
font-size: 0.9em;
}
.cell {
grid-area: cell;
font-size: max(11px, 0.85em);
}
.full chargebay-cell-picture {
grid-area: picture;
align-self: end;
margin: 0.7em 0 0.8em;
font-size: clamp(10px, 5.9cqi, 17px);
}
.story {
grid-area: story;
display: flex;
flex-direction: column;
align-items: start;
justify-content: center;
gap: 2px;
padding: 6px 0;
}
.percent {
font-size: clamp(28px, 16.5cqi, 50px);
font-weight: 300;
letter-spacing: -0.02em;
line-height: 1.05;
white-space: nowrap;
}
.percent small {
margin: 0 0.12em;
font-size: 0.45em;
font-weight: 400;
}
.percent small:first-child {
margin-inline-start: 0;
vertical-align: 0.4em;
}
.full .state {
font-size: 1.1em;
}
.full .state.large {
font-size: clamp(18px, 10.5cqi, 30px);
font-weight: 400;
line-height: 1.15;
}
.full .state.long {
font-size: clamp(14px, 8cqi, 24px);
font-weight: 500;
}
.hint {
max-width: 100%;
font-size: max(12px, 0.92em);
hyphens: auto;
overflow-wrap: break-word;
}
.reason {
margin-top: 3px;
color: var(--text);
font-size: max(11.5px, 0.88em);
hyphens: manual;
-webkit-line-clamp: 7;
}
.ready {
display: flex;
align-items: center;
gap: 4px;
margin-top: 0.7em;
font-size: max(12px, 0.95em);
}
.chip {
margin-top: 5px;
padding: 2px 8px;
border-radius: 10px;
font-size: max(11px, 0.82em);
}
.readings {
grid-area: readings;
display: grid;
grid-template-columns: 1fr 1fr 1.15fr 1.25fr;
gap: 2px 6px;
min-height: 2.05em;
padding-top: 0.7em;
border-top: 1px solid var(--line);
font-size: max(12.5px, 0.95em);
font-weight: 500;
white-space: nowrap;
}
.readings > :nth-child(4) {
text-align: end;
}
.readings.none {
border-color: transparent;
}
.readings small {
font-size: 0.82em;
font-weight: 400;
}
@container (width < 250px) {
.readings {
grid-template-columns: auto auto;
align-content: start;
min-height: 3.5em;
}
.readings > :nth-child(even) {
text-align: end;
}
}
@container (width < 200px) {
.full {
column-gap: 8px;
padding: 10px;
}
.ready .icon {
display: none;
}
}
@container (width > 440px) {
.full {
grid-template:
"top top top" auto
"cell cell cell" auto
"picture story readings" 1fr / auto minmax(0, 1fr) auto;
column-gap: 1.5em;
padding: 1em 1.4em 0.4em;
}
.readings > :nth-child(4) {
text-align: start;
}
.readings {
grid-template-columns: auto;
align-self: center;
gap: 8px;
min-width: 7em;
padding: 0;
padding-inline-start: 1.4em;
border-top: 0;
border-inline-start: 1px solid var(--line);
font-size: 1.2em;
}
}

.compact {
display: flex;
flex-direction: column;
align-items: center;
padding: 8px 4px;
border-radius: 12px;
font-size: clamp(11px, 11.5cqi, 13px);
text-align: center;
}
.compact .name {
display: block;
text-overflow: ellipsis;
white-space: nowrap;
}
.compact chargebay-cell-picture {
margin: 6px 0;
font-size: clamp(7px, 7cqi, 9px);
}
.compact .hint {
font-size: 1em;
}
.flag {
position: absolute;
inset-block-start: 28px;
inset-inline-end: 5px;
color: var(--ink);
}
`;var J=class extends f{constructor(){super(...arguments);this.compact=!1}render(){let{bay:H,locale:L}=this,M=p1(H);return o`
<button
class=${this.compact?"compact":"full"}
data-tone=${M.tone}
data-state=${H.state}
aria-haspopup="dialog"
aria-label=${u5(H,L)}
@click=${()=>E(this,{kind:"bay",id:H.listing.device_id})}
>
<span class="top">
<span class="name" title=${H.listing.name}><bdi>${H.listing.name}</bdi></span>
${this.compact?A:o`<span class="number">${H.listing.number}</span>`}
</span>
<chargebay-cell-picture .look=${M}></chargebay-cell-picture>
${this.compact?this.brief():[this.story(),this.readings()]}
</button>
`}brief(){let{bay:H,locale:L}=this,{voltage:M}=H.readings;return o`
<span class="state">${K(H,L)}</span>
<span class="hint">
${H.percent===void 0?M&&L.reading(M):L.estimate(H.percent,"%")}
</span>
${q(H,L).length?o`<span class="flag" data-tone="waiting">${c(T)}</span>`:A}
`}story(){let{bay:H,locale:L}=this,M=K(H,L);return o`
<span class="story">
${H.percent===void 0?o`<span class="state large ${M.length>9?"long":""}">${M}</span>`:o`<span class="percent"
><small>≈</small>${L.number(H.percent)}<small>%</small></span
>
<span class="state">${M}</span>`}
<span class=${_(H)?"hint reason":"hint"}>${P1(H,L)}</span>
${H.readyAt?o`<span class="ready">
${c(K1)}${L.words.bay.ready(L.time(H.readyAt))}
</span>`:A}
${q(H,L).map(e=>o`<span class="chip" data-tone="waiting">${e}</span>`)}
</span>
${H.cell?o`<span class="cell one-line"><bdi>${H.cell.name}</bdi></span>`:A}
`}readings(){let H=B1.flatMap(L=>this.bay.readings[L]??[]);return o`<span class="readings ${H.length?"":"none"}">
${H.map(({value:L,unit:M,digits:e})=>o`<span>${this.locale.number(L,e)} <small>${M}</small></span>`)}
</span>`}};J.styles=[k,G5],p([u({attribute:!1})],J.prototype,"bay",2),p([u({attribute:!1})],J.prototype,"locale",2),p([u({type:Boolean})],J.prototype,"compact",2),J=p([g("chargebay-tile")],J);var C1=class extends f{constructor(){super(...arguments);this.boards=[];this.compact=!1;this.width=new u1(this)}render(){let H=this.boards.flatMap(t=>t.bays),L=Math.max(...this.boards.map(t=>t.bays.length)),M=_5(L,this.width.px,this.compact),e=this.compact?H.filter(_):[],r=H.some(t=>t.percent!==void 0||t.readyAt);return o`
${e.length?o`<div class="troubles">${e.map(t=>this.trouble(t))}</div>`:A}
${g2(this.boards,t=>t.key,t=>this.board(t,M))}
${r?o`<p class="legend muted">${this.locale.words.bay.legend}</p>`:A}
`}trouble(H){let{locale:L}=this,M=[K(H,L),...q(H,L)].join(" \xB7 ");return o`<button
class="banner"
data-tone="trouble"
aria-haspopup="dialog"
@click=${()=>E(this,{kind:"bay",id:H.listing.device_id})}
>
${c(p1(H).sign)}
<span>
<b><bdi>${H.listing.name}</bdi> · ${M}</b>
<span class="muted">${P1(H,L)}</span>
</span>
</button>`}board(H,L){let e=this.boards.some(r=>r.bridge!==H.bridge)?`${H.bridge.name} \xB7 ${H.name}`:H.name;return o`
${this.boards.length>1?o`<h3 class="muted one-line">${e}</h3>`:A}
<ul aria-label=${e} style=${m1({"--columns":L})}>
${g2(H.bays,r=>r.listing.device_id,r=>o`<chargebay-tile
role="listitem"
.bay=${r}
.locale=${this.locale}
.compact=${this.compact}
></chargebay-tile>`)}
</ul>
`}};C1.styles=[k,x`
:host,
ul,
.troubles {
display: grid;
grid-template-columns: minmax(0, 1fr);
gap: 10px;
}
ul {
grid-template-columns: repeat(var(--columns), minmax(0, 1fr));
}
.troubles {
grid-template-columns: repeat(auto-fit, minmax(min(340px, 100%), 1fr));
}
h3 {
margin: 4px 4px -2px;
font-weight: 500;
}
.legend {
margin: -2px 4px -6px;
font-size: 11px;
text-align: end;
}
`],p([u({attribute:!1})],C1.prototype,"boards",2),p([u({attribute:!1})],C1.prototype,"locale",2),p([u({type:Boolean})],C1.prototype,"compact",2),C1=p([g("chargebay-wall")],C1);var $=class extends f{constructor(){super(...arguments);this.config={};this.live=!1;this.refused=!1;this.pages=[];this.localeSources=[];this.api=new H2(()=>this.latest);this.reader=new L2;this.subscription=new V2(this,()=>this.read())}static getStubConfig(){return{}}setConfig(H){this.config=s2(H),this.read()}set hass(H){this.latest=H;let L=[H.locale,H.config];M2(L,this.localeSources)||(this.locale=new G1(H)),this.localeSources=L,this.subscription.use(H.connection),this.read()}getGridOptions(){return{columns:"full",rows:"auto",min_columns:6}}getCardSize(){let H=this.shelf?.bays.length??1;return 2+(h2(this.config.layout,H)?3*Math.ceil(H/5):5*Math.ceil(H/2))}disconnectedCallback(){super.disconnectedCallback(),this.pages=[]}read(){let{inventory:H,live:L,refused:M}=this.subscription;this.refused=M,H&&(this.live=L&&this.latest.connected,this.shelf=this.reader.read(this.latest,H,this.live,this.config))}render(){let{locale:H,shelf:L,config:M}=this;if(!H)return A;let e=()=>this.pages=[{kind:"library"}];return o`
<ha-card @chargebay-open=${this.open}>
<div class="content">
${L?.bridges.length&&!M.hide_header?W5(M.title??"Chargebay",L.bays,H,e):A}
${L?$5(L,this.live,H.words):A} ${this.body(H)}
</div>
</ha-card>
${L&&this.pages.length?o`<chargebay-dialog
.pages=${this.pages}
.context=${{shelf:L,locale:H,api:this.api}}
@chargebay-open=${this.open}
@chargebay-back=${this.back}
@chargebay-closed=${()=>this.pages=[]}
></chargebay-dialog>`:A}
`}body(H){let{shelf:L,config:M}=this,e=H.words.empty;if(!L&&!this.refused)return Y(e.loading);if(!L||!this.subscription.inventory?.bridges.length){let t=o`<a class="button" data-tone="charging" href="/config/integrations">
${e.openIntegrations}
</a>`;return Y(e.noBridge,e.noBridgeHint,this.api.admin?t:A)}if(!L.bridges.length)return Y(e.noMatch,e.noMatchHint);if(!L.bays.length)return Y(e.noBays,e.noBaysHint);let r=M.hide_empty?W3(L.boards):L.boards;return r.length?o`<chargebay-wall
.boards=${r}
.locale=${H}
.compact=${h2(M.layout,L.bays.length)}
></chargebay-wall>`:Y(e.allEmpty,e.allEmptyHint)}open(H){this.pages=[...this.pages,H.detail]}back(H){this.pages=this.pages.slice(0,-H.detail)}};$.getConfigForm=K2,$.styles=[x5,k,I5,C2,x`
:host {
height: 100%;
}
ha-card {
height: 100%;
overflow: auto;
container-type: inline-size;
}
.content {
display: grid;
grid-template-columns: minmax(0, 1fr);
gap: 10px;
padding: clamp(10px, 2.5cqi, 18px);
color: var(--text);
}
`],p([h()],$.prototype,"config",2),p([h()],$.prototype,"locale",2),p([h()],$.prototype,"shelf",2),p([h()],$.prototype,"live",2),p([h()],$.prototype,"refused",2),p([h()],$.prototype,"pages",2),$=p([g("chargebay-card")],$);function W3(V){return V.map(C=>({...C,bays:C.bays.filter(H=>H.state!=="no_battery")})).filter(C=>C.bays.length)}var f2="chargebay-card",I3={type:f2,name:"Chargebay",preview:!0,get description(){return w1(document.documentElement.lang).description},getEntitySuggestion(V,C){let H=V.entities[C]?.device_id??"";return V.devices[H]?.manufacturer!==x2?null:{config:{type:`custom:${f2}`,devices:[H]}}}};window.customCards??=[];window.customCards.some(V=>V.type===f2)||window.customCards.push(I3);
/*! Bundled license information:

@lit/reactive-element/css-tag.js:
  (**
   * @license
   * Copyright 2019 Google LLC
   * SPDX-License-Identifier: BSD-3-Clause
   *)

@lit/reactive-element/reactive-element.js:
lit-html/lit-html.js:
lit-element/lit-element.js:
@lit/reactive-element/decorators/custom-element.js:
@lit/reactive-element/decorators/property.js:
@lit/reactive-element/decorators/state.js:
@lit/reactive-element/decorators/event-options.js:
@lit/reactive-element/decorators/base.js:
@lit/reactive-element/decorators/query.js:
@lit/reactive-element/decorators/query-all.js:
@lit/reactive-element/decorators/query-async.js:
@lit/reactive-element/decorators/query-assigned-nodes.js:
lit-html/directive.js:
lit-html/directives/repeat.js:
  (**
   * @license
   * Copyright 2017 Google LLC
   * SPDX-License-Identifier: BSD-3-Clause
   *)

lit-html/is-server.js:
  (**
   * @license
   * Copyright 2022 Google LLC
   * SPDX-License-Identifier: BSD-3-Clause
   *)

@lit/reactive-element/decorators/query-assigned-elements.js:
lit-html/directives/keyed.js:
  (**
   * @license
   * Copyright 2021 Google LLC
   * SPDX-License-Identifier: BSD-3-Clause
   *)

lit-html/directive-helpers.js:
lit-html/directives/live.js:
  (**
   * @license
   * Copyright 2020 Google LLC
   * SPDX-License-Identifier: BSD-3-Clause
   *)

lit-html/directives/class-map.js:
lit-html/directives/style-map.js:
  (**
   * @license
   * Copyright 2018 Google LLC
   * SPDX-License-Identifier: BSD-3-Clause
   *)
*/
