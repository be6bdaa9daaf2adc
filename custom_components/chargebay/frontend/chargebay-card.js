/*! Chargebay card (MIT), built from card/. Includes Material Design Icons (Apache-2.0). */
var H3=Object.defineProperty;var V3=Object.getOwnPropertyDescriptor;var n=(V,H,C,L)=>{for(var M=L>1?void 0:L?V3(H,C):H,e=V.length-1,r;e>=0;e--)(r=V[e])&&(M=(L?r(H,C,M):r(M))||M);return L&&M&&H3(H,C,M),M};var E1=globalThis,$1=E1.ShadowRoot&&(E1.ShadyCSS===void 0||E1.ShadyCSS.nativeShadow)&&"adoptedStyleSheets"in Document.prototype&&"replace"in CSSStyleSheet.prototype,A2=Symbol(),P2=new WeakMap,f1=class{constructor(H,C,L){if(this._$cssResult$=!0,L!==A2)throw Error("CSSResult is not constructable. Use `unsafeCSS` or `css` instead.");this.cssText=H,this.t=C}get styleSheet(){let H=this.o,C=this.t;if($1&&H===void 0){let L=C!==void 0&&C.length===1;L&&(H=P2.get(C)),H===void 0&&((this.o=H=new CSSStyleSheet).replaceSync(this.cssText),L&&P2.set(C,H))}return H}toString(){return this.cssText}},T2=V=>new f1(typeof V=="string"?V:V+"",void 0,A2),s=(V,...H)=>{let C=V.length===1?V[0]:H.reduce((L,M,e)=>L+(r=>{if(r._$cssResult$===!0)return r.cssText;if(typeof r=="number")return r;throw Error("Value passed to 'css' function must be a 'css' function result: "+r+". Use 'unsafeCSS' to pass non-literal values, but take care to ensure page security.")})(M)+V[e+1],V[0]);return new f1(C,V,A2)},R2=(V,H)=>{if($1)V.adoptedStyleSheets=H.map(C=>C instanceof CSSStyleSheet?C:C.styleSheet);else for(let C of H){let L=document.createElement("style"),M=E1.litNonce;M!==void 0&&L.setAttribute("nonce",M),L.textContent=C.cssText,V.appendChild(L)}},d2=$1?V=>V:V=>V instanceof CSSStyleSheet?(H=>{let C="";for(let L of H.cssRules)C+=L.cssText;return T2(C)})(V):V;var{is:L3,defineProperty:M3,getOwnPropertyDescriptor:e3,getOwnPropertyNames:r3,getOwnPropertySymbols:t3,getPrototypeOf:i3}=Object,D1=globalThis,F2=D1.trustedTypes,o3=F2?F2.emptyScript:"",a3=D1.reactiveElementPolyfillSupport,O1=(V,H)=>V,b1={toAttribute(V,H){switch(H){case Boolean:V=V?o3:null;break;case Object:case Array:V=V==null?V:JSON.stringify(V)}return V},fromAttribute(V,H){let C=V;switch(H){case Boolean:C=V!==null;break;case Number:C=V===null?null:Number(V);break;case Object:case Array:try{C=JSON.parse(V)}catch{C=null}}return C}},_1=(V,H)=>!L3(V,H),E2={attribute:!0,type:String,converter:b1,reflect:!1,useDefault:!1,hasChanged:_1};Symbol.metadata??=Symbol("metadata"),D1.litPropertyMetadata??=new WeakMap;var G=class extends HTMLElement{static addInitializer(H){this._$Ei(),(this.l??=[]).push(H)}static get observedAttributes(){return this.finalize(),this._$Eh&&[...this._$Eh.keys()]}static createProperty(H,C=E2){if(C.state&&(C.attribute=!1),this._$Ei(),this.prototype.hasOwnProperty(H)&&((C=Object.create(C)).wrapped=!0),this.elementProperties.set(H,C),!C.noAccessor){let L=Symbol(),M=this.getPropertyDescriptor(H,L,C);M!==void 0&&M3(this.prototype,H,M)}}static getPropertyDescriptor(H,C,L){let{get:M,set:e}=e3(this.prototype,H)??{get(){return this[C]},set(r){this[C]=r}};return{get:M,set(r){let t=M?.call(this);e?.call(this,r),this.requestUpdate(H,t,L)},configurable:!0,enumerable:!0}}static getPropertyOptions(H){return this.elementProperties.get(H)??E2}static _$Ei(){if(this.hasOwnProperty(O1("elementProperties")))return;let H=i3(this);H.finalize(),H.l!==void 0&&(this.l=[...H.l]),this.elementProperties=new Map(H.elementProperties)}static finalize(){if(this.hasOwnProperty(O1("finalized")))return;if(this.finalized=!0,this._$Ei(),this.hasOwnProperty(O1("properties"))){let C=this.properties,L=[...r3(C),...t3(C)];for(let M of L)this.createProperty(M,C[M])}let H=this[Symbol.metadata];if(H!==null){let C=litPropertyMetadata.get(H);if(C!==void 0)for(let[L,M]of C)this.elementProperties.set(L,M)}this._$Eh=new Map;for(let[C,L]of this.elementProperties){let M=this._$Eu(C,L);M!==void 0&&this._$Eh.set(M,C)}this.elementStyles=this.finalizeStyles(this.styles)}static finalizeStyles(H){let C=[];if(Array.isArray(H)){let L=new Set(H.flat(1/0).reverse());for(let M of L)C.unshift(d2(M))}else H!==void 0&&C.push(d2(H));return C}static _$Eu(H,C){let L=C.attribute;return L===!1?void 0:typeof L=="string"?L:typeof H=="string"?H.toLowerCase():void 0}constructor(){super(),this._$Ep=void 0,this.isUpdatePending=!1,this.hasUpdated=!1,this._$Em=null,this._$Ev()}_$Ev(){this._$ES=new Promise(H=>this.enableUpdating=H),this._$AL=new Map,this._$E_(),this.requestUpdate(),this.constructor.l?.forEach(H=>H(this))}addController(H){(this._$EO??=new Set).add(H),this.renderRoot!==void 0&&this.isConnected&&H.hostConnected?.()}removeController(H){this._$EO?.delete(H)}_$E_(){let H=new Map,C=this.constructor.elementProperties;for(let L of C.keys())this.hasOwnProperty(L)&&(H.set(L,this[L]),delete this[L]);H.size>0&&(this._$Ep=H)}createRenderRoot(){let H=this.shadowRoot??this.attachShadow(this.constructor.shadowRootOptions);return R2(H,this.constructor.elementStyles),H}connectedCallback(){this.renderRoot??=this.createRenderRoot(),this.enableUpdating(!0),this._$EO?.forEach(H=>H.hostConnected?.())}enableUpdating(H){}disconnectedCallback(){this._$EO?.forEach(H=>H.hostDisconnected?.())}attributeChangedCallback(H,C,L){this._$AK(H,L)}_$ET(H,C){let L=this.constructor.elementProperties.get(H),M=this.constructor._$Eu(H,L);if(M!==void 0&&L.reflect===!0){let e=(L.converter?.toAttribute!==void 0?L.converter:b1).toAttribute(C,L.type);this._$Em=H,e==null?this.removeAttribute(M):this.setAttribute(M,e),this._$Em=null}}_$AK(H,C){let L=this.constructor,M=L._$Eh.get(H);if(M!==void 0&&this._$Em!==M){let e=L.getPropertyOptions(M),r=typeof e.converter=="function"?{fromAttribute:e.converter}:e.converter?.fromAttribute!==void 0?e.converter:b1;this._$Em=M;let t=r.fromAttribute(C,e.type);this[M]=t??this._$Ej?.get(M)??t,this._$Em=null}}requestUpdate(H,C,L,M=!1,e){if(H!==void 0){let r=this.constructor;if(M===!1&&(e=this[H]),L??=r.getPropertyOptions(H),!((L.hasChanged??_1)(e,C)||L.useDefault&&L.reflect&&e===this._$Ej?.get(H)&&!this.hasAttribute(r._$Eu(H,L))))return;this.C(H,C,L)}this.isUpdatePending===!1&&(this._$ES=this._$EP())}C(H,C,{useDefault:L,reflect:M,wrapped:e},r){L&&!(this._$Ej??=new Map).has(H)&&(this._$Ej.set(H,r??C??this[H]),e!==!0||r!==void 0)||(this._$AL.has(H)||(this.hasUpdated||L||(C=void 0),this._$AL.set(H,C)),M===!0&&this._$Em!==H&&(this._$Eq??=new Set).add(H))}async _$EP(){this.isUpdatePending=!0;try{await this._$ES}catch(C){Promise.reject(C)}let H=this.scheduleUpdate();return H!=null&&await H,!this.isUpdatePending}scheduleUpdate(){return this.performUpdate()}performUpdate(){if(!this.isUpdatePending)return;if(!this.hasUpdated){if(this.renderRoot??=this.createRenderRoot(),this._$Ep){for(let[M,e]of this._$Ep)this[M]=e;this._$Ep=void 0}let L=this.constructor.elementProperties;if(L.size>0)for(let[M,e]of L){let{wrapped:r}=e,t=this[M];r!==!0||this._$AL.has(M)||t===void 0||this.C(M,void 0,e,t)}}let H=!1,C=this._$AL;try{H=this.shouldUpdate(C),H?(this.willUpdate(C),this._$EO?.forEach(L=>L.hostUpdate?.()),this.update(C)):this._$EM()}catch(L){throw H=!1,this._$EM(),L}H&&this._$AE(C)}willUpdate(H){}_$AE(H){this._$EO?.forEach(C=>C.hostUpdated?.()),this.hasUpdated||(this.hasUpdated=!0,this.firstUpdated(H)),this.updated(H)}_$EM(){this._$AL=new Map,this.isUpdatePending=!1}get updateComplete(){return this.getUpdateComplete()}getUpdateComplete(){return this._$ES}shouldUpdate(H){return!0}update(H){this._$Eq&&=this._$Eq.forEach(C=>this._$ET(C,this[C])),this._$EM()}updated(H){}firstUpdated(H){}};G.elementStyles=[],G.shadowRootOptions={mode:"open"},G[O1("elementProperties")]=new Map,G[O1("finalized")]=new Map,a3?.({ReactiveElement:G}),(D1.reactiveElementVersions??=[]).push("2.1.2");var p2=globalThis,$2=V=>V,N1=p2.trustedTypes,D2=N1?N1.createPolicy("lit-html",{createHTML:V=>V}):void 0,m2="$lit$",z=`lit$${Math.random().toFixed(9).slice(2)}$`,l2="?"+z,A3=`<${l2}>`,r1=document,k1=()=>r1.createComment(""),w1=V=>V===null||typeof V!="object"&&typeof V!="function",v2=Array.isArray,G2=V=>v2(V)||typeof V?.[Symbol.iterator]=="function",n2=`[ 	
\f\r]`,y1=/<(?:(!--|\/[^a-zA-Z])|(\/?[a-zA-Z][^>\s]*)|(\/?$))/g,_2=/-->/g,N2=/>/g,M1=RegExp(`>|${n2}(?:([^\\s"'>=/]+)(${n2}*=${n2}*(?:[^ 	
\f\r"'\`<>=]|("|')|))|$)`,"g"),W2=/'/g,I2=/"/g,z2=/^(?:script|style|textarea|title)$/i,x2=V=>(H,...C)=>({_$litType$:V,strings:H,values:C}),o=x2(1),N=x2(2),o0=x2(3),O=Symbol.for("lit-noChange"),A=Symbol.for("lit-nothing"),U2=new WeakMap,e1=r1.createTreeWalker(r1,129);function Q2(V,H){if(!v2(V)||!V.hasOwnProperty("raw"))throw Error("invalid template strings array");return D2!==void 0?D2.createHTML(H):H}var K2=(V,H)=>{let C=V.length-1,L=[],M,e=H===2?"<svg>":H===3?"<math>":"",r=y1;for(let t=0;t<C;t++){let i=V[t],a,l,d=-1,m=0;for(;m<i.length&&(r.lastIndex=m,l=r.exec(i),l!==null);)m=r.lastIndex,r===y1?l[1]==="!--"?r=_2:l[1]!==void 0?r=N2:l[2]!==void 0?(z2.test(l[2])&&(M=RegExp("</"+l[2],"g")),r=M1):l[3]!==void 0&&(r=M1):r===M1?l[0]===">"?(r=M??y1,d=-1):l[1]===void 0?d=-2:(d=r.lastIndex-l[2].length,a=l[1],r=l[3]===void 0?M1:l[3]==='"'?I2:W2):r===I2||r===W2?r=M1:r===_2||r===N2?r=y1:(r=M1,M=void 0);let p=r===M1&&V[t+1].startsWith("/>")?" ":"";e+=r===y1?i+A3:d>=0?(L.push(a),i.slice(0,d)+m2+i.slice(d)+z+p):i+z+(d===-2?t:p)}return[Q2(V,e+(V[C]||"<?>")+(H===2?"</svg>":H===3?"</math>":"")),L]},B1=class V{constructor({strings:H,_$litType$:C},L){let M;this.parts=[];let e=0,r=0,t=H.length-1,i=this.parts,[a,l]=K2(H,C);if(this.el=V.createElement(a,L),e1.currentNode=this.el.content,C===2||C===3){let d=this.el.content.firstChild;d.replaceWith(...d.childNodes)}for(;(M=e1.nextNode())!==null&&i.length<t;){if(M.nodeType===1){if(M.hasAttributes())for(let d of M.getAttributeNames())if(d.endsWith(m2)){let m=l[r++],p=M.getAttribute(d).split(z),x=/([.?@])?(.*)/.exec(m);i.push({type:1,index:e,name:x[2],strings:p,ctor:x[1]==="."?I1:x[1]==="?"?U1:x[1]==="@"?G1:i1}),M.removeAttribute(d)}else d.startsWith(z)&&(i.push({type:6,index:e}),M.removeAttribute(d));if(z2.test(M.tagName)){let d=M.textContent.split(z),m=d.length-1;if(m>0){M.textContent=N1?N1.emptyScript:"";for(let p=0;p<m;p++)M.append(d[p],k1()),e1.nextNode(),i.push({type:2,index:++e});M.append(d[m],k1())}}}else if(M.nodeType===8)if(M.data===l2)i.push({type:2,index:e});else{let d=-1;for(;(d=M.data.indexOf(z,d+1))!==-1;)i.push({type:7,index:e}),d+=z.length-1}e++}}static createElement(H,C){let L=r1.createElement("template");return L.innerHTML=H,L}};function t1(V,H,C=V,L){if(H===O)return H;let M=L!==void 0?C._$Co?.[L]:C._$Cl,e=w1(H)?void 0:H._$litDirective$;return M?.constructor!==e&&(M?._$AO?.(!1),e===void 0?M=void 0:(M=new e(V),M._$AT(V,C,L)),L!==void 0?(C._$Co??=[])[L]=M:C._$Cl=M),M!==void 0&&(H=t1(V,M._$AS(V,H.values),M,L)),H}var W1=class{constructor(H,C){this._$AV=[],this._$AN=void 0,this._$AD=H,this._$AM=C}get parentNode(){return this._$AM.parentNode}get _$AU(){return this._$AM._$AU}u(H){let{el:{content:C},parts:L}=this._$AD,M=(H?.creationScope??r1).importNode(C,!0);e1.currentNode=M;let e=e1.nextNode(),r=0,t=0,i=L[0];for(;i!==void 0;){if(r===i.index){let a;i.type===2?a=new d1(e,e.nextSibling,this,H):i.type===1?a=new i.ctor(e,i.name,i.strings,this,H):i.type===6&&(a=new z1(e,this,H)),this._$AV.push(a),i=L[++t]}r!==i?.index&&(e=e1.nextNode(),r++)}return e1.currentNode=r1,M}p(H){let C=0;for(let L of this._$AV)L!==void 0&&(L.strings!==void 0?(L._$AI(H,L,C),C+=L.strings.length-2):L._$AI(H[C])),C++}},d1=class V{get _$AU(){return this._$AM?._$AU??this._$Cv}constructor(H,C,L,M){this.type=2,this._$AH=A,this._$AN=void 0,this._$AA=H,this._$AB=C,this._$AM=L,this.options=M,this._$Cv=M?.isConnected??!0}get parentNode(){let H=this._$AA.parentNode,C=this._$AM;return C!==void 0&&H?.nodeType===11&&(H=C.parentNode),H}get startNode(){return this._$AA}get endNode(){return this._$AB}_$AI(H,C=this){H=t1(this,H,C),w1(H)?H===A||H==null||H===""?(this._$AH!==A&&this._$AR(),this._$AH=A):H!==this._$AH&&H!==O&&this._(H):H._$litType$!==void 0?this.$(H):H.nodeType!==void 0?this.T(H):G2(H)?this.k(H):this._(H)}O(H){return this._$AA.parentNode.insertBefore(H,this._$AB)}T(H){this._$AH!==H&&(this._$AR(),this._$AH=this.O(H))}_(H){this._$AH!==A&&w1(this._$AH)?this._$AA.nextSibling.data=H:this.T(r1.createTextNode(H)),this._$AH=H}$(H){let{values:C,_$litType$:L}=H,M=typeof L=="number"?this._$AC(H):(L.el===void 0&&(L.el=B1.createElement(Q2(L.h,L.h[0]),this.options)),L);if(this._$AH?._$AD===M)this._$AH.p(C);else{let e=new W1(M,this),r=e.u(this.options);e.p(C),this.T(r),this._$AH=e}}_$AC(H){let C=U2.get(H.strings);return C===void 0&&U2.set(H.strings,C=new B1(H)),C}k(H){v2(this._$AH)||(this._$AH=[],this._$AR());let C=this._$AH,L,M=0;for(let e of H)M===C.length?C.push(L=new V(this.O(k1()),this.O(k1()),this,this.options)):L=C[M],L._$AI(e),M++;M<C.length&&(this._$AR(L&&L._$AB.nextSibling,M),C.length=M)}_$AR(H=this._$AA.nextSibling,C){for(this._$AP?.(!1,!0,C);H!==this._$AB;){let L=$2(H).nextSibling;$2(H).remove(),H=L}}setConnected(H){this._$AM===void 0&&(this._$Cv=H,this._$AP?.(H))}},i1=class{get tagName(){return this.element.tagName}get _$AU(){return this._$AM._$AU}constructor(H,C,L,M,e){this.type=1,this._$AH=A,this._$AN=void 0,this.element=H,this.name=C,this._$AM=M,this.options=e,L.length>2||L[0]!==""||L[1]!==""?(this._$AH=Array(L.length-1).fill(new String),this.strings=L):this._$AH=A}_$AI(H,C=this,L,M){let e=this.strings,r=!1;if(e===void 0)H=t1(this,H,C,0),r=!w1(H)||H!==this._$AH&&H!==O,r&&(this._$AH=H);else{let t=H,i,a;for(H=e[0],i=0;i<e.length-1;i++)a=t1(this,t[L+i],C,i),a===O&&(a=this._$AH[i]),r||=!w1(a)||a!==this._$AH[i],a===A?H=A:H!==A&&(H+=(a??"")+e[i+1]),this._$AH[i]=a}r&&!M&&this.j(H)}j(H){H===A?this.element.removeAttribute(this.name):this.element.setAttribute(this.name,H??"")}},I1=class extends i1{constructor(){super(...arguments),this.type=3}j(H){this.element[this.name]=H===A?void 0:H}},U1=class extends i1{constructor(){super(...arguments),this.type=4}j(H){this.element.toggleAttribute(this.name,!!H&&H!==A)}},G1=class extends i1{constructor(H,C,L,M,e){super(H,C,L,M,e),this.type=5}_$AI(H,C=this){if((H=t1(this,H,C,0)??A)===O)return;let L=this._$AH,M=H===A&&L!==A||H.capture!==L.capture||H.once!==L.once||H.passive!==L.passive,e=H!==A&&(L===A||M);M&&this.element.removeEventListener(this.name,this,L),e&&this.element.addEventListener(this.name,this,H),this._$AH=H}handleEvent(H){typeof this._$AH=="function"?this._$AH.call(this.options?.host??this.element,H):this._$AH.handleEvent(H)}},z1=class{constructor(H,C,L){this.element=H,this.type=6,this._$AN=void 0,this._$AM=C,this.options=L}get _$AU(){return this._$AM._$AU}_$AI(H){t1(this,H)}},q2={M:m2,P:z,A:l2,C:1,L:K2,R:W1,D:G2,V:t1,I:d1,H:i1,N:U1,U:G1,B:I1,F:z1},d3=p2.litHtmlPolyfillSupport;d3?.(B1,d1),(p2.litHtmlVersions??=[]).push("3.3.3");var j2=(V,H,C)=>{let L=C?.renderBefore??H,M=L._$litPart$;if(M===void 0){let e=C?.renderBefore??null;L._$litPart$=M=new d1(H.insertBefore(k1(),e),e,void 0,C??{})}return M._$AI(V),M};var s2=globalThis,f=class extends G{constructor(){super(...arguments),this.renderOptions={host:this},this._$Do=void 0}createRenderRoot(){let H=super.createRenderRoot();return this.renderOptions.renderBefore??=H.firstChild,H}update(H){let C=this.render();this.hasUpdated||(this.renderOptions.isConnected=this.isConnected),super.update(H),this._$Do=j2(C,this.renderRoot,this.renderOptions)}connectedCallback(){super.connectedCallback(),this._$Do?.setConnected(!0)}disconnectedCallback(){super.disconnectedCallback(),this._$Do?.setConnected(!1)}render(){return O}};f._$litElement$=!0,f.finalized=!0,s2.litElementHydrateSupport?.({LitElement:f});var n3=s2.litElementPolyfillSupport;n3?.({LitElement:f});(s2.litElementVersions??=[]).push("4.2.2");var p3={attribute:!0,type:String,converter:b1,reflect:!1,hasChanged:_1},m3=(V=p3,H,C)=>{let{kind:L,metadata:M}=C,e=globalThis.litPropertyMetadata.get(M);if(e===void 0&&globalThis.litPropertyMetadata.set(M,e=new Map),L==="setter"&&((V=Object.create(V)).wrapped=!0),e.set(C.name,V),L==="accessor"){let{name:r}=C;return{set(t){let i=H.get.call(this);H.set.call(this,t),this.requestUpdate(r,i,V,!0,t)},init(t){return t!==void 0&&this.C(r,void 0,V,t),t}}}if(L==="setter"){let{name:r}=C;return function(t){let i=this[r];H.call(this,t),this.requestUpdate(r,i,V,!0,t)}}throw Error("Unsupported decorator location: "+L)};function Z(V){return(H,C)=>typeof C=="object"?m3(V,H,C):((L,M,e)=>{let r=M.hasOwnProperty(e);return M.constructor.createProperty(e,L),r?Object.getOwnPropertyDescriptor(M,e):void 0})(V,H,C)}function h(V){return Z({...V,state:!0,attribute:!1})}var o1=(V,H,C)=>(C.configurable=!0,C.enumerable=!0,Reflect.decorate&&typeof H!="object"&&Object.defineProperty(V,H,C),C);function Z2(V,H){return(C,L,M)=>{let e=r=>r.renderRoot?.querySelector(V)??null;if(H){let{get:r,set:t}=typeof L=="object"?C:M??(()=>{let i=Symbol();return{get(){return this[i]},set(a){this[i]=a}}})();return o1(C,L,{get(){let i=r.call(this);return i===void 0&&(i=e(this),(i!==null||this.hasUpdated)&&t.call(this,i)),i}})}return o1(C,L,{get(){return e(this)}})}}var u2={readsReasons:!1,description:"Alle Ladesch\xE4chte auf einen Blick, mit Ladekurven und Zellzustand.",state:{charging:"L\xE4dt",full:"Voll",stopped:"Ziel erreicht",no_battery:"Frei",reversed:"Zelle verpolt",fault:"St\xF6rung",disabled:"Pausiert",no_power:"Kein Strom",unknown:"Unbekannt",offline:"Offline"},hint:{full:"Einsatzbereit",stopped:"Stopp\xADspannung erreicht",no_battery:"Zelle einlegen",reversed:"Nimm die Zelle sofort heraus.",disabled:"Laden ist ausgeschaltet",no_power:"Das Ladeger\xE4t wird nicht versorgt",unknown:"Die Messwerte reichen nicht",offline:"Keine Daten von diesem Schacht"},phase:{trickle:"Vorladung",constant_current:"Konstantstrom",constant_voltage:"Konstant\xADspannung",current_limited:"Strom begrenzt"},fault:{too_hot:"Zu hei\xDF",too_cold:"Zu kalt",ntc_open:"Thermistor offen",ntc_short:"Thermistor-Kurzschluss",undervoltage:"Netzteil zu schwach",overvoltage:"Spannung zu hoch",overcharge:"\xDCberladung",prog_open:"PROG offen",dead_cell:"Zelle defekt",stalled:"Ladung stockt",unexplained:"L\xE4dt nicht"},advice:{too_hot:"Lass die Zelle abk\xFChlen. Nimm sie heraus, wenn sie hei\xDFer wird.",too_cold:"Stell das Ladeger\xE4t an einen w\xE4rmeren Ort.",ntc_open:"Pr\xFCfe den Thermistor und seine Leitungen.",ntc_short:"Kein Schutz vor Hitze. Pr\xFCfe den Thermistor.",undervoltage:"Nimm ein st\xE4rkeres Netzteil oder ein k\xFCrzeres Kabel.",overvoltage:"Nimm ein 5-V-Netzteil.",overcharge:"Nimm die Zelle heraus und tausche das Modul.",prog_open:"Pr\xFCfe den PROG-Widerstand.",dead_cell:"Nimm die Zelle heraus und entsorge sie.",stalled:"Trenne jede Last. Gibt es keine, ist die Zelle verschlissen.",unexplained:"Pr\xFCfe die Kontakte und die Verdrahtung."},warning:{heating:"Wird beim Laden warm",self_discharge:"Entl\xE4dt sich selbst",faded:"Kapazit\xE4t gesunken"},outcome:{complete:"Vollst\xE4ndig",stopped:"Ziel erreicht",cutoff:"Abgeschaltet",removed:"Fr\xFCh entnommen",interrupted:"Unterbrochen",running:"L\xE4uft",unfinished:"Ende unbekannt"},reading:{voltage:"Spannung",current:"Strom",temperature:"Temperatur",charge:"Geladen",power:"Leistung",energy:"Energie",capacity:"Gesch\xE4tzte Kapazit\xE4t",resistance:"Gesch\xE4tzter Widerstand",stop_voltage:"Stoppspannung"},summary:{charging:V=>`${V} ${V===1?"l\xE4dt":"laden"}`,ready:V=>`${V} fertig`,trouble:V=>`${V} gest\xF6rt`,offline:V=>`${V} offline`},bay:{number:V=>`Schacht ${V}`,legend:"\u2248 kennzeichnet eine Sch\xE4tzung",level:"Gesch\xE4tzter Ladestand",readyAt:"Voraussichtlich fertig",ready:V=>`Fertig \u2248 ${V}`,stillCharging:"L\xE4dt weiter",cutOff:"Abgeschaltet"},outage:{homeAssistant:"Keine Verbindung zu Home Assistant",homeAssistantHint:"Die Sch\xE4chte erscheinen wieder, sobald sie steht.",offline:V=>`${V.join(", ")} ${V.length>1?"sind":"ist"} offline`,bridgeHint:"Pr\xFCfe, ob die Bridge l\xE4uft und den Broker erreicht. Zellen laden eventuell weiter.",boardHint:"Pr\xFCfe das USB-Kabel der Platine. Zellen laden eventuell weiter."},empty:{loading:"Suche Sch\xE4chte \u2026",noBridge:"Noch keine Bridge",noBridgeHint:"Starte \u201Echargebay run\u201C und f\xFCge Chargebay unter Ger\xE4te & Dienste hinzu.",openIntegrations:"Ger\xE4te & Dienste \xF6ffnen",noBays:"Noch keine Sch\xE4chte",noBaysHint:"Ein Schacht erscheint, sobald seine Platine meldet. \u201Echargebay watch\u201C zeigt es.",noMatch:"Keines der gew\xE4hlten Ger\xE4te hat einen Schacht",noMatchHint:"Bearbeite die Karte und w\xE4hle andere, oder keines f\xFCr alle Sch\xE4chte.",allEmpty:"Alle Sch\xE4chte sind frei",allEmptyHint:"Leg eine Zelle ein, dann erscheint sie hier."},charges:{title:"Ladungen",present:"Diese Ladung",none:"Noch keine Ladung aufgezeichnet.",tooShort:"Zu wenige Punkte f\xFCr eine Kurve.",loading:"Wird abgerufen \u2026",needsBridge:"Die Kurven liegen auf der Bridge, und die ist offline.",more:"Mehr anzeigen",curve:"Ladekurve",peak:V=>`max. ${V}`,hours:"h",minutes:"min",seconds:"s"},control:{title:"Steuerung",allow:"Laden erlauben",noStop:"Aus",cutoff:V=>`Abgeschaltet: ${V}`,cutoffHint:"Das Laden bleibt aus, bis du dies aufhebst oder die Zelle entnimmst.",clear:"Abschaltung aufheben",unconfirmed:"Die Platine hat die \xC4nderung nicht best\xE4tigt."},library:{title:"Zellbibliothek",none:"Noch keine Zellen",noneHint:"Benenne eine Zelle und ordne sie einem Schacht zu, um Kapazit\xE4t und Widerstand zu verfolgen.",adminOnly:"Ein Administrator kann Zellen anlegen.",add:"Neue Zelle",edit:"Zelle bearbeiten",search:"Zellen suchen",inBay:"Zelle in diesem Schacht",nextInBay:"N\xE4chste Zelle in diesem Schacht",bay:"Schacht",unassigned:"Nicht zugeordnet",pending:"Die Bridge erf\xE4hrt es, sobald sie zur\xFCck ist.",open:"Diese Zelle anzeigen",name:"Name",rated:"Nennkapazit\xE4t",notes:"Notizen",count:V=>`${V} ${V===1?"Ladung":"Ladungen"}`,ofRated:(V,H)=>`${V} von ${H}`,noCapacity:"Die Kapazit\xE4t wird nach einer Ladung von fast leer bis voll gesch\xE4tzt.",trend:"Verlauf",save:"Speichern",remove:"L\xF6schen",confirmRemove:V=>`\u201E${V}\u201C endg\xFCltig aus der Bibliothek l\xF6schen?`},dialog:{close:"Schlie\xDFen",back:"Zur\xFCck",cancel:"Abbrechen",failed:"Das hat nicht geklappt. Pr\xFCfe die Verbindung zu Home Assistant.",gone:"Das gibt es nicht mehr."},editor:{title:"Titel",devices:"Bridges, Platinen oder Sch\xE4chte",devicesHint:"Leer lassen, um alle Sch\xE4chte zu zeigen.",layout:"Darstellung",layoutHint:V=>`Ohne Auswahl sind die Kacheln in schmalen Karten und bei mehr als ${V} Sch\xE4chten kompakt.`,auto:"Automatisch",full:"Ausf\xFChrlich",compact:"Kompakt",hide_empty:"Freie Sch\xE4chte ausblenden",hide_header:"Kopfzeile ausblenden"}};var l3=(V,H)=>`${V} ${H}${V===1?"":"s"}`,X2={readsReasons:!0,description:"Every battery bay at a glance, with charge curves and cell health.",state:{charging:"Charging",full:"Full",stopped:"Stopped at target",no_battery:"Empty",reversed:"Cell reversed",fault:"Fault",disabled:"Paused",no_power:"No power",unknown:"Unknown",offline:"Offline"},hint:{full:"Ready to use",stopped:"At its stop voltage",no_battery:"Insert a cell",reversed:"Take the cell out now.",disabled:"Charging is switched off",no_power:"The charger has no supply",unknown:"The pins do not tell",offline:"No data from this bay"},phase:{trickle:"Trickle",constant_current:"Constant current",constant_voltage:"Constant voltage",current_limited:"Current limited"},fault:{too_hot:"Too hot",too_cold:"Too cold",ntc_open:"Thermistor open",ntc_short:"Thermistor shorted",undervoltage:"Supply too weak",overvoltage:"Supply too high",overcharge:"Overcharge",prog_open:"PROG open",dead_cell:"Dead cell",stalled:"Stalled",unexplained:"Not charging"},advice:{too_hot:"Let the cell cool. Take it out if it keeps heating.",too_cold:"Move the charger somewhere warmer.",ntc_open:"Check the thermistor and its wires.",ntc_short:"There is no temperature protection. Check the thermistor.",undervoltage:"Use a stronger supply or a shorter cable.",overvoltage:"Use a 5 V supply.",overcharge:"Take the cell out, and replace the module.",prog_open:"Check the PROG resistor.",dead_cell:"Take the cell out, and recycle it.",stalled:"Remove any load. Without one, the cell is worn.",unexplained:"Check the contacts and the wiring."},warning:{heating:"Heats while charging",self_discharge:"Self-discharges",faded:"Capacity has faded"},outcome:{complete:"Complete",stopped:"Stopped at target",cutoff:"Cut off",removed:"Removed early",interrupted:"Interrupted",running:"In progress",unfinished:"End not known"},reading:{voltage:"Voltage",current:"Current",temperature:"Temperature",charge:"Charged",power:"Power",energy:"Energy",capacity:"Estimated capacity",resistance:"Estimated resistance",stop_voltage:"Stop voltage"},summary:{charging:V=>`${V} charging`,ready:V=>`${V} ready`,trouble:V=>`${V} ${V===1?"needs":"need"} attention`,offline:V=>`${V} offline`},bay:{number:V=>`Bay ${V}`,legend:"\u2248 marks an estimate",level:"Estimated level",readyAt:"Estimated ready at",ready:V=>`Ready \u2248 ${V}`,stillCharging:"Still charging",cutOff:"Cut off"},outage:{homeAssistant:"No connection to Home Assistant",homeAssistantHint:"The bays return when it does.",offline:V=>`${V.join(", ")} ${V.length>1?"are":"is"} offline`,bridgeHint:"Check that the bridge runs and reaches the broker. Cells may still be charging.",boardHint:"Check the board's USB cable. Cells may still be charging."},empty:{loading:"Looking for bays\u2026",noBridge:"No bridge yet",noBridgeHint:"Start \u201Cchargebay run\u201D, then add Chargebay under Devices & services.",openIntegrations:"Open Devices & services",noBays:"No bays yet",noBaysHint:"A bay appears as soon as its board reports. \u201Cchargebay watch\u201D shows what arrives.",noMatch:"None of the chosen devices has a bay",noMatchHint:"Edit the card and choose others, or none to show every bay.",allEmpty:"Every bay is empty",allEmptyHint:"Insert a cell, and it appears here."},charges:{title:"Charges",present:"This charge",none:"No charge has been recorded yet.",tooShort:"Too few points for a curve.",loading:"Loading\u2026",needsBridge:"Curves are kept by the bridge, which is offline.",more:"Show more",curve:"Charge curve",peak:V=>`peak ${V}`,hours:"h",minutes:"min",seconds:"s"},control:{title:"Control",allow:"Allow charging",noStop:"Off",cutoff:V=>`Cut off: ${V}`,cutoffHint:"Charging stays off until you clear this or take the cell out.",clear:"Clear cut-off",unconfirmed:"The board has not confirmed the change."},library:{title:"Cell library",none:"No cells yet",noneHint:"Name a cell and assign it to a bay, to follow its capacity and resistance.",adminOnly:"An administrator can add cells.",add:"New cell",edit:"Edit cell",search:"Search cells",inBay:"Cell in this bay",nextInBay:"Next cell in this bay",bay:"Bay",unassigned:"Not assigned",pending:"The bridge will be told when it is back.",open:"Show this cell",name:"Name",rated:"Rated capacity",notes:"Notes",count:V=>l3(V,"charge"),ofRated:(V,H)=>`${V} of ${H}`,noCapacity:"Capacity is estimated after a charge from nearly empty to full.",trend:"Over time",save:"Save",remove:"Delete",confirmRemove:V=>`Delete \u201C${V}\u201D from the library? This cannot be undone.`},dialog:{close:"Close",back:"Back",cancel:"Cancel",failed:"That did not work. Check the connection to Home Assistant.",gone:"This is no longer there."},editor:{title:"Title",devices:"Bridges, boards or bays",devicesHint:"Leave empty to show every bay.",layout:"Layout",layoutHint:V=>`Unless you choose, tiles are compact in a narrow card or above ${V} bays.`,auto:"Automatic",full:"Full",compact:"Compact",hide_empty:"Hide empty bays",hide_header:"Hide the header"}};var Y2={readsReasons:!1,description:"\u4E00\u89C8\u6240\u6709\u5145\u7535\u69FD\uFF0C\u5E76\u67E5\u770B\u5145\u7535\u66F2\u7EBF\u548C\u7535\u82AF\u5065\u5EB7\u72B6\u51B5\u3002",state:{charging:"\u5145\u7535\u4E2D",full:"\u5DF2\u5145\u6EE1",stopped:"\u5DF2\u8FBE\u76EE\u6807",no_battery:"\u7A7A\u69FD",reversed:"\u7535\u82AF\u53CD\u63A5",fault:"\u6545\u969C",disabled:"\u5DF2\u6682\u505C",no_power:"\u65E0\u7535\u6E90",unknown:"\u672A\u77E5",offline:"\u79BB\u7EBF"},hint:{full:"\u53EF\u4EE5\u53D6\u7528",stopped:"\u5DF2\u5230\u505C\u6B62\u7535\u538B",no_battery:"\u8BF7\u653E\u5165\u7535\u82AF",reversed:"\u8BF7\u7ACB\u5373\u53D6\u51FA\u7535\u82AF\u3002",disabled:"\u5145\u7535\u5DF2\u5173\u95ED",no_power:"\u5145\u7535\u5668\u6CA1\u6709\u4F9B\u7535",unknown:"\u6570\u636E\u5C1A\u4E0D\u8DB3\u4EE5\u5224\u65AD",offline:"\u6B64\u69FD\u4F4D\u6CA1\u6709\u6570\u636E"},phase:{trickle:"\u6D93\u6D41",constant_current:"\u6052\u6D41",constant_voltage:"\u6052\u538B",current_limited:"\u7535\u6D41\u53D7\u9650"},fault:{too_hot:"\u6E29\u5EA6\u8FC7\u9AD8",too_cold:"\u6E29\u5EA6\u8FC7\u4F4E",ntc_open:"\u70ED\u654F\u7535\u963B\u5F00\u8DEF",ntc_short:"\u70ED\u654F\u7535\u963B\u77ED\u8DEF",undervoltage:"\u7535\u6E90\u6B20\u538B",overvoltage:"\u7535\u6E90\u8FC7\u538B",overcharge:"\u8FC7\u5145",prog_open:"PROG \u5F00\u8DEF",dead_cell:"\u7535\u82AF\u5931\u6548",stalled:"\u5145\u7535\u505C\u6EDE",unexplained:"\u672A\u5728\u5145\u7535"},advice:{too_hot:"\u8BF7\u8BA9\u7535\u82AF\u51B7\u5374\uFF1B\u82E5\u6301\u7EED\u5347\u6E29\uFF0C\u8BF7\u53D6\u51FA\u3002",too_cold:"\u8BF7\u628A\u5145\u7535\u5668\u79FB\u5230\u8F83\u6696\u7684\u5730\u65B9\u3002",ntc_open:"\u8BF7\u68C0\u67E5\u70ED\u654F\u7535\u963B\u53CA\u5176\u63A5\u7EBF\u3002",ntc_short:"\u6E29\u5EA6\u4FDD\u62A4\u5DF2\u5931\u6548\uFF0C\u8BF7\u68C0\u67E5\u70ED\u654F\u7535\u963B\u3002",undervoltage:"\u8BF7\u6362\u7528\u529F\u7387\u66F4\u5927\u7684\u7535\u6E90\u6216\u66F4\u77ED\u7684\u7EBF\u7F06\u3002",overvoltage:"\u8BF7\u4F7F\u7528 5 V \u7535\u6E90\u3002",overcharge:"\u8BF7\u53D6\u51FA\u7535\u82AF\u5E76\u66F4\u6362\u6A21\u5757\u3002",prog_open:"\u8BF7\u68C0\u67E5 PROG \u7535\u963B\u3002",dead_cell:"\u8BF7\u53D6\u51FA\u7535\u82AF\u5E76\u9001\u53BB\u56DE\u6536\u3002",stalled:"\u8BF7\u65AD\u5F00\u8D1F\u8F7D\uFF1B\u82E5\u6CA1\u6709\u8D1F\u8F7D\uFF0C\u5219\u7535\u82AF\u5DF2\u8001\u5316\u3002",unexplained:"\u8BF7\u68C0\u67E5\u89E6\u70B9\u548C\u63A5\u7EBF\u3002"},warning:{heating:"\u5145\u7535\u65F6\u53D1\u70ED",self_discharge:"\u81EA\u653E\u7535\u504F\u9AD8",faded:"\u5BB9\u91CF\u5DF2\u8870\u51CF"},outcome:{complete:"\u5DF2\u5B8C\u6210",stopped:"\u5DF2\u8FBE\u76EE\u6807",cutoff:"\u5DF2\u5207\u65AD",removed:"\u63D0\u524D\u53D6\u51FA",interrupted:"\u5DF2\u4E2D\u65AD",running:"\u8FDB\u884C\u4E2D",unfinished:"\u7ED3\u679C\u672A\u77E5"},reading:{voltage:"\u7535\u538B",current:"\u7535\u6D41",temperature:"\u6E29\u5EA6",charge:"\u5DF2\u5145\u5165",power:"\u529F\u7387",energy:"\u80FD\u91CF",capacity:"\u4F30\u7B97\u5BB9\u91CF",resistance:"\u4F30\u7B97\u5185\u963B",stop_voltage:"\u505C\u6B62\u7535\u538B"},summary:{charging:V=>`${V} \u4E2A\u5145\u7535\u4E2D`,ready:V=>`${V} \u4E2A\u5DF2\u5C31\u7EEA`,trouble:V=>`${V} \u4E2A\u9700\u5904\u7406`,offline:V=>`${V} \u4E2A\u79BB\u7EBF`},bay:{number:V=>`${V} \u53F7\u69FD`,legend:"\u2248 \u8868\u793A\u4F30\u7B97\u503C",level:"\u4F30\u7B97\u7535\u91CF",readyAt:"\u9884\u8BA1\u5145\u6EE1\u65F6\u95F4",ready:V=>`\u2248 ${V} \u5145\u6EE1`,stillCharging:"\u4ECD\u5728\u5145\u7535",cutOff:"\u5DF2\u5207\u65AD"},outage:{homeAssistant:"\u672A\u8FDE\u63A5\u5230 Home Assistant",homeAssistantHint:"\u8FDE\u63A5\u6062\u590D\u540E\u5C06\u91CD\u65B0\u663E\u793A\u69FD\u4F4D\u3002",offline:V=>`${V.join("\u3001")} \u5DF2\u79BB\u7EBF`,bridgeHint:"\u8BF7\u68C0\u67E5\u7F51\u6865\u662F\u5426\u5728\u8FD0\u884C\u5E76\u5DF2\u8FDE\u4E0A MQTT \u4EE3\u7406\u3002\u7535\u82AF\u53EF\u80FD\u4ECD\u5728\u5145\u7535\u3002",boardHint:"\u8BF7\u68C0\u67E5\u6D4B\u91CF\u677F\u7684 USB \u7EBF\u3002\u7535\u82AF\u53EF\u80FD\u4ECD\u5728\u5145\u7535\u3002"},empty:{loading:"\u6B63\u5728\u67E5\u627E\u69FD\u4F4D\u2026",noBridge:"\u8FD8\u6CA1\u6709\u7F51\u6865",noBridgeHint:"\u8BF7\u8FD0\u884C\u201Cchargebay run\u201D\uFF0C\u7136\u540E\u5728\u201C\u8BBE\u5907\u4E0E\u670D\u52A1\u201D\u4E2D\u6DFB\u52A0 Chargebay\u3002",openIntegrations:"\u6253\u5F00\u201C\u8BBE\u5907\u4E0E\u670D\u52A1\u201D",noBays:"\u8FD8\u6CA1\u6709\u69FD\u4F4D",noBaysHint:"\u6D4B\u91CF\u677F\u4E0A\u62A5\u540E\u69FD\u4F4D\u5C31\u4F1A\u51FA\u73B0\u3002\u201Cchargebay watch\u201D\u53EF\u663E\u793A\u6536\u5230\u7684\u6570\u636E\u3002",noMatch:"\u6240\u9009\u8BBE\u5907\u90FD\u6CA1\u6709\u69FD\u4F4D",noMatchHint:"\u8BF7\u7F16\u8F91\u5361\u7247\u5E76\u9009\u62E9\u5176\u4ED6\u8BBE\u5907\uFF0C\u6216\u7559\u7A7A\u4EE5\u663E\u793A\u5168\u90E8\u69FD\u4F4D\u3002",allEmpty:"\u6240\u6709\u69FD\u4F4D\u90FD\u662F\u7A7A\u7684",allEmptyHint:"\u653E\u5165\u7535\u82AF\u540E\u4F1A\u663E\u793A\u5728\u8FD9\u91CC\u3002"},charges:{title:"\u5145\u7535\u8BB0\u5F55",present:"\u672C\u6B21\u5145\u7535",none:"\u8FD8\u6CA1\u6709\u5145\u7535\u8BB0\u5F55\u3002",tooShort:"\u6570\u636E\u70B9\u592A\u5C11\uFF0C\u65E0\u6CD5\u7ED8\u5236\u66F2\u7EBF\u3002",loading:"\u6B63\u5728\u52A0\u8F7D\u2026",needsBridge:"\u66F2\u7EBF\u4FDD\u5B58\u5728\u7F51\u6865\u4E0A\uFF0C\u800C\u7F51\u6865\u5DF2\u79BB\u7EBF\u3002",more:"\u663E\u793A\u66F4\u591A",curve:"\u5145\u7535\u66F2\u7EBF",peak:V=>`\u6700\u9AD8 ${V}`,hours:"\u5C0F\u65F6",minutes:"\u5206",seconds:"\u79D2"},control:{title:"\u63A7\u5236",allow:"\u5141\u8BB8\u5145\u7535",noStop:"\u5173\u95ED",cutoff:V=>`\u5DF2\u5207\u65AD\uFF1A${V}`,cutoffHint:"\u89E3\u9664\u5207\u65AD\u6216\u53D6\u51FA\u7535\u82AF\u4E4B\u524D\uFF0C\u5145\u7535\u5C06\u4FDD\u6301\u5173\u95ED\u3002",clear:"\u89E3\u9664\u5207\u65AD",unconfirmed:"\u6D4B\u91CF\u677F\u5C1A\u672A\u786E\u8BA4\u6B64\u66F4\u6539\u3002"},library:{title:"\u7535\u82AF\u5E93",none:"\u8FD8\u6CA1\u6709\u7535\u82AF",noneHint:"\u4E3A\u7535\u82AF\u547D\u540D\u5E76\u5206\u914D\u5230\u69FD\u4F4D\uFF0C\u5373\u53EF\u8DDF\u8E2A\u5176\u5BB9\u91CF\u548C\u5185\u963B\u3002",adminOnly:"\u7BA1\u7406\u5458\u53EF\u4EE5\u6DFB\u52A0\u7535\u82AF\u3002",add:"\u65B0\u5EFA\u7535\u82AF",edit:"\u7F16\u8F91\u7535\u82AF",search:"\u641C\u7D22\u7535\u82AF",inBay:"\u6B64\u69FD\u4F4D\u4E2D\u7684\u7535\u82AF",nextInBay:"\u6B64\u69FD\u4F4D\u7684\u4E0B\u4E00\u4E2A\u7535\u82AF",bay:"\u69FD\u4F4D",unassigned:"\u672A\u5206\u914D",pending:"\u7F51\u6865\u6062\u590D\u540E\u4F1A\u6536\u5230\u6B64\u66F4\u6539\u3002",open:"\u67E5\u770B\u6B64\u7535\u82AF",name:"\u540D\u79F0",rated:"\u989D\u5B9A\u5BB9\u91CF",notes:"\u5907\u6CE8",count:V=>`${V} \u6B21\u5145\u7535`,ofRated:(V,H)=>`${H} \u7684 ${V}`,noCapacity:"\u4ECE\u63A5\u8FD1\u653E\u7A7A\u5145\u5230\u6EE1\u4E4B\u540E\uFF0C\u624D\u80FD\u4F30\u7B97\u5BB9\u91CF\u3002",trend:"\u53D8\u5316\u8D8B\u52BF",save:"\u4FDD\u5B58",remove:"\u5220\u9664",confirmRemove:V=>`\u8981\u4ECE\u7535\u82AF\u5E93\u4E2D\u5220\u9664\u201C${V}\u201D\u5417\uFF1F\u6B64\u64CD\u4F5C\u65E0\u6CD5\u64A4\u9500\u3002`},dialog:{close:"\u5173\u95ED",back:"\u8FD4\u56DE",cancel:"\u53D6\u6D88",failed:"\u64CD\u4F5C\u5931\u8D25\uFF0C\u8BF7\u68C0\u67E5\u4E0E Home Assistant \u7684\u8FDE\u63A5\u3002",gone:"\u6B64\u9879\u5DF2\u4E0D\u5B58\u5728\u3002"},editor:{title:"\u6807\u9898",devices:"\u7F51\u6865\u3001\u6D4B\u91CF\u677F\u6216\u69FD\u4F4D",devicesHint:"\u7559\u7A7A\u5219\u663E\u793A\u5168\u90E8\u69FD\u4F4D\u3002",layout:"\u5E03\u5C40",layoutHint:V=>`\u672A\u9009\u62E9\u65F6\uFF0C\u5361\u7247\u8F83\u7A84\u6216\u8D85\u8FC7 ${V} \u4E2A\u69FD\u4F4D\u4F1A\u4F7F\u7528\u7D27\u51D1\u5E03\u5C40\u3002`,auto:"\u81EA\u52A8",full:"\u5B8C\u6574",compact:"\u7D27\u51D1",hide_empty:"\u9690\u85CF\u7A7A\u69FD",hide_header:"\u9690\u85CF\u6807\u9898\u680F"}};var c2="\xA0",v3=18*3600*1e3,x3={comma_decimal:"en-US",decimal_comma:"de",space_comma:"fr",quote_decimal:"de-CH",none:"en-US"};function P1(V){return/^de\b/i.test(V)?u2:/^zh(-hans|-cn|$)/i.test(V)?Y2:X2}function y(V,H){return V[H]??H.replaceAll("_"," ")}var Q1=class{constructor({locale:H,config:C}){this.numberFormats=new Map;this.settings=H,this.words=P1(H.language),this.temperatureUnit=C.unit_system.temperature,this.clock={hourCycle:s3(H)?"h12":"h23",timeZone:H.time_zone==="server"?C.time_zone:void 0}}number(H,C=0){let L=this.numberFormats.get(C);if(!L){let{language:M,number_format:e}=this.settings;L=new Intl.NumberFormat(e==="system"?void 0:x3[e]??M,{minimumFractionDigits:C,maximumFractionDigits:C,useGrouping:e==="none"?!1:void 0}),this.numberFormats.set(C,L)}return L.format(Number(H.toFixed(C))+0).replace("-","\u2212")}quantity(H,C,L=0){let M=C==="%"&&this.words!==u2;return`${this.number(H,L)}${M?"":c2}${C}`}reading({value:H,unit:C,digits:L}){return this.quantity(H,C,L)}estimate(H,C){return`\u2248${c2}${this.quantity(H,C)}`}time(H,C=new Date){let M=H.getTime()-C.getTime()>v3?"short":void 0;return this.moment(H,{weekday:M,hour:"numeric",minute:"2-digit"})}date(H,C=new Date){return this.moment(H,J2(H,C))}dateTime(H,C=new Date){return this.moment(H,{...J2(H,C),hour:"numeric",minute:"2-digit"})}duration(H){let{hours:C,minutes:L}=this.words.charges,M=Math.round(H/60),[e,r]=[Math.floor(M/60),M%60];return[e&&this.quantity(e,C),(r||!e)&&this.quantity(r,L)].filter(Boolean).join(c2)}moment(H,C){return H.toLocaleString(this.settings.language,{...this.clock,...C})}};function K1(V,H){return H==="\xB0F"?V*1.8+32:H==="K"?V+273.15:V}function J2(V,H){return{year:V.getFullYear()===H.getFullYear()?void 0:"numeric",month:"short",day:"numeric"}}function s3({language:V,time_format:H}){return H==="12"||H==="24"?H==="12":new Intl.DateTimeFormat(H==="system"?void 0:V,{hour:"numeric"}).resolvedOptions().hour12??!1}function q1(V,H,C){return V!=="auto"?V==="compact":H>(h2(2,C,!1)>1?16:2)}function S2(V){return V?5:10}function h2(V,H,C){let L=H<620,M=C?64:L?145:215,e=S2(C),r=Math.max(1,Math.floor((H+e)/(M+e)));return V?Math.ceil(V/Math.ceil(V/r)):1}var f2="Chargebay",g2=["auto","full","compact"];function j1(V){let H=V.title??void 0;if(H!==void 0&&typeof H!="string"&&typeof H!="number")throw new Error("title must be text. Put it in quotes.");let C=[V.devices??[]].flat();if(!C.every(r=>typeof r=="string"))throw new Error("devices must be a list of device ids. Choose them in the visual editor.");let L=g2.find(r=>r===(V.layout??"auto"));if(!L)throw new Error(`layout must be one of ${g2.join(", ")}.`);let M=r=>{let t=V[r]??!1;if(typeof t!="boolean")throw new Error(`${r} must be true or false.`);return t},e={hide_empty:M("hide_empty"),hide_header:M("hide_header")};return{title:H?.toString(),devices:C,layout:L,...e}}function C5(){let V=P1(document.documentElement.lang).editor,H={integration:"mqtt",manufacturer:f2},C=g2.map(M=>({value:M,label:V[M]})),L={devices:V.devicesHint,layout:V.layoutHint(16)};return{schema:[{name:"title",selector:{text:{}}},{name:"devices",selector:{device:{multiple:!0,filter:H}}},{name:"layout",selector:{select:{mode:"dropdown",options:C}}},{name:"hide_empty",selector:{boolean:{}}},{name:"hide_header",selector:{boolean:{}}}],computeLabel:({name:M})=>V[M],computeHelper:({name:M})=>L[M],assertConfig:j1}}var H5="M13 14H11V9H13M13 18H11V16H13M1 21H23L12 2L1 21Z";var T="M13,13H11V7H13M13,17H11V15H13M12,2A10,10 0 0,0 2,12A10,10 0 0,0 12,22A10,10 0 0,0 22,12A10,10 0 0,0 12,2Z";var V5="M20,11V13H8L13.5,18.5L12.08,19.92L4.16,12L12.08,4.08L13.5,5.5L8,11H20Z";var L5="M16.67 4H15V2H9V4H7.33A1.34 1.34 0 0 0 6 5.33V20.67A1.34 1.34 0 0 0 7.33 22H16.67A1.34 1.34 0 0 0 18 20.67V5.33A1.34 1.34 0 0 0 16.67 4M12.58 15.64L12 16.17L11.42 15.64C9.36 13.77 8 12.54 8 11A2.18 2.18 0 0 1 10.2 8.8A2.4 2.4 0 0 1 12 9.63A2.4 2.4 0 0 1 13.8 8.8A2.18 2.18 0 0 1 16 11C16 12.54 14.64 13.77 12.58 15.64Z";var M5="M9,20.42L2.79,14.21L5.62,11.38L9,14.77L18.88,4.88L21.71,7.71L9,20.42Z";var e5="M7.41,8.58L12,13.17L16.59,8.58L18,10L12,16L6,10L7.41,8.58Z";var X1="M8.59,16.58L13.17,12L8.59,7.41L10,6L16,12L10,18L8.59,16.58Z";var Y1="M12,20A8,8 0 0,0 20,12A8,8 0 0,0 12,4A8,8 0 0,0 4,12A8,8 0 0,0 12,20M12,2A10,10 0 0,1 22,12A10,10 0 0,1 12,22C6.47,22 2,17.5 2,12A10,10 0 0,1 12,2M12.5,7V12.25L17,14.92L16.25,16.15L11,13V7H12.5Z";var r5="M19,6.41L17.59,5L12,10.59L6.41,5L5,6.41L10.59,12L5,17.59L6.41,19L12,13.41L17.59,19L19,17.59L13.41,12L19,6.41Z";var t5="M12,5L5.33,15H18.67M5,17H19V19H5V17Z";var i5="M14.4,6H20V16H13L12.6,14H7V21H5V4H14L14.4,6M14,14H16V12H18V10H16V8H14V10L13,8V6H11V8H9V6H7V8H9V10H7V12H9V10H11V12H13V10L14,12V14M11,10V8H13V10H11M14,10H16V12H14V10Z";var o5="M12,2A10,10 0 0,0 2,12A10,10 0 0,0 12,22A10,10 0 0,0 22,12A10,10 0 0,0 12,2M12,4A8,8 0 0,1 20,12C20,14.4 19,16.5 17.3,18C15.9,16.7 14,16 12,16C10,16 8.2,16.7 6.7,18C5,16.5 4,14.4 4,12A8,8 0 0,1 12,4M14,5.89C13.62,5.9 13.26,6.15 13.1,6.54L11.81,9.77L11.71,10C11,10.13 10.41,10.6 10.14,11.26C9.73,12.29 10.23,13.45 11.26,13.86C12.29,14.27 13.45,13.77 13.86,12.74C14.12,12.08 14,11.32 13.57,10.76L13.67,10.5L14.96,7.29L14.97,7.26C15.17,6.75 14.92,6.17 14.41,5.96C14.28,5.91 14.15,5.89 14,5.89M10,6A1,1 0 0,0 9,7A1,1 0 0,0 10,8A1,1 0 0,0 11,7A1,1 0 0,0 10,6M7,9A1,1 0 0,0 6,10A1,1 0 0,0 7,11A1,1 0 0,0 8,10A1,1 0 0,0 7,9M17,9A1,1 0 0,0 16,10A1,1 0 0,0 17,11A1,1 0 0,0 18,10A1,1 0 0,0 17,9Z";var a5="M10,19H13V22H10V19M12,2C17.35,2.22 19.68,7.62 16.5,11.67C15.67,12.67 14.33,13.33 13.67,14.17C13,15 13,16 13,17H10C10,15.33 10,13.92 10.67,12.92C11.33,11.92 12.67,11.33 13.5,10.67C15.92,8.43 15.32,5.26 12,5A3,3 0 0,0 9,8H6A6,6 0 0,1 12,2Z";var A5="M11 15H6L13 1V9H18L11 23V15Z";var d5="M2,5.27L3.28,4L20,20.72L18.73,22L13.9,17.17L11.29,19.78C9.34,21.73 6.17,21.73 4.22,19.78C2.27,17.83 2.27,14.66 4.22,12.71L5.71,11.22C5.7,12.04 5.83,12.86 6.11,13.65L5.64,14.12C4.46,15.29 4.46,17.19 5.64,18.36C6.81,19.54 8.71,19.54 9.88,18.36L12.5,15.76L10.88,14.15C10.87,14.39 10.77,14.64 10.59,14.83C10.2,15.22 9.56,15.22 9.17,14.83C8.12,13.77 7.63,12.37 7.72,11L2,5.27M12.71,4.22C14.66,2.27 17.83,2.27 19.78,4.22C21.73,6.17 21.73,9.34 19.78,11.29L18.29,12.78C18.3,11.96 18.17,11.14 17.89,10.36L18.36,9.88C19.54,8.71 19.54,6.81 18.36,5.64C17.19,4.46 15.29,4.46 14.12,5.64L10.79,8.97L9.38,7.55L12.71,4.22M13.41,9.17C13.8,8.78 14.44,8.78 14.83,9.17C16.2,10.54 16.61,12.5 16.06,14.23L14.28,12.46C14.23,11.78 13.94,11.11 13.41,10.59C13,10.2 13,9.56 13.41,9.17Z";var J1="M12,17A2,2 0 0,0 14,15C14,13.89 13.1,13 12,13A2,2 0 0,0 10,15A2,2 0 0,0 12,17M18,8A2,2 0 0,1 20,10V20A2,2 0 0,1 18,22H6A2,2 0 0,1 4,20V10C4,8.89 4.9,8 6,8H7V6A5,5 0 0,1 12,1A5,5 0 0,1 17,6V8H18M12,3A3,3 0 0,0 9,6V8H15V6A3,3 0 0,0 12,3Z";var n5="M14,19H18V5H14M6,19H10V5H6V19Z";var p5="M20.71,7.04C21.1,6.65 21.1,6 20.71,5.63L18.37,3.29C18,2.9 17.35,2.9 16.96,3.29L15.12,5.12L18.87,8.87M3,17.25V21H6.75L17.81,9.93L14.06,6.18L3,17.25Z";var C2="M19,13H13V19H11V13H5V11H11V5H13V11H19V13Z";var m5="M20.84 22.73L15.31 17.2L14.5 18V21H9.5V18L6 14.5V9C6 8.7 6.1 8.41 6.25 8.14L1.11 3L2.39 1.73L22.11 21.46L20.84 22.73M18 14.5V9C18 8 17 7 16 7V3H14V7H10.2L17.85 14.65L18 14.5M10 3H8V4.8L10 6.8V3Z";var l5="M20.79,13.95L18.46,14.57L16.46,13.44V10.56L18.46,9.43L20.79,10.05L21.31,8.12L19.54,7.65L20,5.88L18.07,5.36L17.45,7.69L15.45,8.82L13,7.38V5.12L14.71,3.41L13.29,2L12,3.29L10.71,2L9.29,3.41L11,5.12V7.38L8.5,8.82L6.5,7.69L5.92,5.36L4,5.88L4.47,7.65L2.7,8.12L3.22,10.05L5.55,9.43L7.55,10.56V13.45L5.55,14.58L3.22,13.96L2.7,15.89L4.47,16.36L4,18.12L5.93,18.64L6.55,16.31L8.55,15.18L11,16.62V18.88L9.29,20.59L10.71,22L12,20.71L13.29,22L14.7,20.59L13,18.88V16.62L15.5,15.17L17.5,16.3L18.12,18.63L20,18.12L19.53,16.35L21.3,15.88L20.79,13.95M9.5,10.56L12,9.11L14.5,10.56V13.44L12,14.89L9.5,13.44V10.56Z";var v5="M14,8H11V14H6V8H3L8.5,2L14,8M15.5,22L21,16H18V10H13V16H10L15.5,22Z";var x5="M17 13V7H19V13H17M17 17V15H19V17H17M13 13V5C13 3.3 11.7 2 10 2S7 3.3 7 5V13C4.8 14.7 4.3 17.8 6 20S10.8 22.7 13 21 15.7 16.2 14 14C13.7 13.6 13.4 13.3 13 13M10 4C10.6 4 11 4.4 11 5V8H9V5C9 4.4 9.4 4 10 4Z";var s5="M2 12H4V17H20V12H22V17C22 18.11 21.11 19 20 19H4C2.9 19 2 18.11 2 17V12M12 15L17.55 9.54L16.13 8.13L13 11.25V2H11V11.25L7.88 8.13L6.46 9.55L12 15Z";var B={ATTRIBUTE:1,CHILD:2,PROPERTY:3,BOOLEAN_ATTRIBUTE:4,EVENT:5,ELEMENT:6},I=V=>(...H)=>({_$litDirective$:V,values:H}),R=class{constructor(H){}get _$AU(){return this._$AM._$AU}_$AT(H,C,L){this._$Ct=H,this._$AM=C,this._$Ci=L}_$AS(H,C){return this.update(H,C)}update(H,C){return this.render(...C)}};var{I:u3}=q2,Z5=V=>V;var c5=V=>V.strings===void 0,u5=()=>document.createComment(""),n1=(V,H,C)=>{let L=V._$AA.parentNode,M=H===void 0?V._$AB:H._$AA;if(C===void 0){let e=L.insertBefore(u5(),M),r=L.insertBefore(u5(),M);C=new u3(e,r,V,V.options)}else{let e=C._$AB.nextSibling,r=C._$AM,t=r!==V;if(t){let i;C._$AQ?.(V),C._$AM=V,C._$AP!==void 0&&(i=V._$AU)!==r._$AU&&C._$AP(i)}if(e!==M||t){let i=C._$AA;for(;i!==e;){let a=Z5(i).nextSibling;Z5(L).insertBefore(i,M),i=a}}}return C},j=(V,H,C=V)=>(V._$AI(H,C),V),c3={},p1=(V,H=c3)=>V._$AH=H,S5=V=>V._$AH,H2=V=>{V._$AR(),V._$AA.remove()};var h5=I(class extends R{constructor(){super(...arguments),this.key=A}render(V,H){return this.key=V,H}update(V,[H,C]){return H!==this.key&&(p1(V),this.key=H),C}});function a1(V,H,C){V.dispatchEvent(new CustomEvent(H,{detail:C,bubbles:!0,composed:!0}))}function g(V){return H=>{customElements.get(V)||customElements.define(V,H)}}function c(V){return o`<svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d=${V} /></svg>`}var g5=s`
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
`,k=s`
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
`;var S3=["charging","full","no_battery","reversed","fault","disabled","no_power"],f5={voltage:2,current:2,temperature:1,charge:0,power:2,energy:2,capacity:0,resistance:0,stop_voltage:2};function O5(V,H,C,L){let M=u=>V.states[H.entities[u]??""],e=u=>{let v=M(u)?.state;return v&&!["unknown","unavailable","none"].includes(v)?v:void 0},r=u=>e(u)===void 0?void 0:e(u)==="on",t=u=>{let v=Number(e(u));return Number.isFinite(v)?v:void 0};if(!C||!O2(V,H))return{listing:H,cell:L,state:"offline",readings:{}};let i=S3.find(u=>u===e("state"))??"unknown",a=i==="disabled"&&H.stop_reached?"stopped":i,l=a==="no_battery"?!1:r("cell_present"),d={};for(let u of Object.keys(f5)){let v=t(u);v===void 0||l===!1&&u!=="stop_voltage"||(d[u]={value:v,unit:M(u)?.attributes.unit_of_measurement??"",digits:V.entities[H.entities[u]??""]?.display_precision??f5[u]})}let m=new Date(e("ready_at")??NaN),{min:p,max:x,step:S}=M("stop_voltage")?.attributes??{};return{listing:H,cell:L,state:a,readings:d,cellPresent:l,phase:a==="charging"?e("phase"):void 0,fault:a==="fault"?e("fault"):void 0,reason:e("reason"),warning:e("warning"),cutoff:H.cutoff??void 0,currentFlows:r("charging"),chargingAllowed:r("allow_charging"),percent:l===!1?void 0:h3(a,t("battery")),readyAt:a==="charging"&&!Number.isNaN(m.getTime())?m:void 0,stopRange:p!==void 0&&x!==void 0&&S?{min:p,max:x,step:S}:void 0}}function O2({states:V},{entities:H}){let C=V[H.state??H.voltage??""];return C!==void 0&&C.state!=="unavailable"}function F(V){return V.state==="fault"||V.state==="reversed"}function h3(V,H){if(!(!["charging","stopped","disabled","no_power"].includes(V)||H===void 0))return Math.min(Math.max(Math.round(H),0),99)}var m1=["voltage","current","temperature","charge"];function b5({listing:{name:V,board_name:H,number:C}},{words:L}){return V===`${H} bay ${C}`?L.bay.number(C):V}function X(V,{words:H}){return V.fault?y(H.fault,V.fault):H.state[V.state]}function T1(V,{words:H}){return V.state==="charging"?V.phase&&y(H.phase,V.phase):V.state!=="fault"?H.hint[V.state]:H.advice[V.fault??""]}function R1(V,H){let C=T1(V,H);return!F(V)&&V.state!=="unknown"?C:H.words.readsReasons?V.reason??C:C??V.reason}function Y(V,{words:H}){return[F(V)&&V.currentFlows&&H.bay.stillCharging,V.cutoff&&H.bay.cutOff,V.warning&&y(H.warning,V.warning)].filter(C=>!!C)}function y5(V,H){let{words:C}=H,L=m1.map(M=>{let e=V.readings[M];return e&&`${C.reading[M]} ${H.reading(e)}`});return[V.listing.name,V.cell?.name,V.fault&&C.state.fault,X(V,H),R1(V,H)?.replace(/[.。]$/,""),...Y(V,H),V.percent!==void 0&&`${C.bay.level} ${H.quantity(V.percent,"%")}`,V.readyAt&&`${C.bay.readyAt} ${H.time(V.readyAt)}`,...L].filter(Boolean).join(", ")}var E={charging:{tone:"charging",sign:A5},full:{tone:"ready",sign:M5},stopped:{tone:"ready",sign:i5},no_battery:{tone:"idle",sign:s5},reversed:{tone:"trouble",sign:v5},fault:{tone:"trouble",sign:H5},disabled:{tone:"waiting",sign:n5},no_power:{tone:"waiting",sign:m5},unknown:{tone:"idle",sign:a5},offline:{tone:"idle",sign:d5}},g3={too_hot:x5,too_cold:l5};function l1(V){let{tone:H,sign:C}=E[V.state];return{tone:H,sign:g3[V.fault??""]??C,shape:f3(V),percent:V.state==="full"?100:V.percent,flowing:V.state==="charging",upsideDown:V.state==="reversed"}}function F1(V){return F(V)?"trouble":"waiting"}function f3(V){return V.state==="unknown"||V.state==="offline"?"veiled":V.cellPresent===!1?"vacant":F(V)?"hazard":V.state==="full"||V.percent!==void 0?"level":V.state==="charging"||V.cellPresent?"unmeasured":"veiled"}var V2=I(class extends R{constructor(V){if(super(V),V.type!==B.ATTRIBUTE||V.name!=="class"||V.strings?.length>2)throw Error("`classMap()` can only be used in the `class` attribute and must be the only part in the attribute.")}render(V){return" "+Object.keys(V).filter(H=>V[H]).join(" ")+" "}update(V,[H]){if(this.st===void 0){this.st=new Set,V.strings!==void 0&&(this.nt=new Set(V.strings.join(" ").split(/\s/).filter(L=>L!=="")));for(let L in H)H[L]&&!this.nt?.has(L)&&this.st.add(L);return this.render(H)}let C=V.element.classList;for(let L of this.st)L in H||(C.remove(L),this.st.delete(L));for(let L in H){let M=!!H[L];M===this.st.has(L)||this.nt?.has(L)||(M?(C.add(L),this.st.add(L)):(C.remove(L),this.st.delete(L)))}return O}});var k5="important",O3=" !"+k5,v1=I(class extends R{constructor(V){if(super(V),V.type!==B.ATTRIBUTE||V.name!=="style"||V.strings?.length>2)throw Error("The `styleMap` directive must be used in the `style` attribute and must be the only part in the attribute.")}render(V){return Object.keys(V).reduce((H,C)=>{let L=V[C];return L==null?H:H+`${C=C.includes("-")?C:C.replace(/(?:^(webkit|moz|ms|o)|)(?=[A-Z])/g,"-$&").toLowerCase()}:${L};`},"")}update(V,[H]){let{style:C}=V.element;if(this.ft===void 0)return this.ft=new Set(Object.keys(H)),this.render(H);for(let L of this.ft)H[L]==null&&(this.ft.delete(L),L.includes("-")?C.removeProperty(L):C[L]=null);for(let L in H){let M=H[L];if(M!=null){this.ft.add(L);let e=typeof M=="string"&&M.endsWith(O3);L.includes("-")||e?C.setProperty(L,e?M.slice(0,-11):M,e?k5:""):C[L]=M}}return O}});var[w5,b3]=[5,92],x1=class extends f{render(){let{tone:H,sign:C,shape:L,flowing:M=!1,upsideDown:e=!1}=this.look,r={[L]:!0,flowing:M,"upside-down":e};return o`
<div class="holder ${V2(r)}" data-tone=${H} aria-hidden="true">
<div class="contact"></div>
<svg class="spring" viewBox="0 0 20 10" preserveAspectRatio="none">
<path d="M6 .5h8L4.5 3.5h11L3 6.5h14L1.5 9.5h17" />
</svg>
<div class="cell">
<div class="cap"></div>
<div class="can">${this.content()}</div>
</div>
<div class="sign">${c(C)}</div>
</div>
`}content(){let{shape:H,percent:C=0,flowing:L}=this.look;if(H!=="level")return H==="vacant"?A:o`<div class="pattern"></div>`;let M=C<100?w5+C/100*(b3-w5):100;return o`
<div class="liquid" style=${v1({height:`${M}%`})}>
${L?o`<div class="wave behind"></div>
<div class="wave"></div>
<div class="depth"><div class="bubbles"></div></div>`:A}
</div>
`}};x1.styles=[k,s`
:host {
flex: none;
width: 4em;
height: 10em;
}
.holder {
--bright: color-mix(in oklab, var(--tone) 66%, var(--glint, #fff));
--deep: color-mix(in oklab, var(--tone) 88%, var(--shade, #001040));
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
[data-tone="waiting"] {
--glint: #fff27a;
--shade: #d02000;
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
transform: scale(var(--sign-scale, 1));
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
`],n([Z({attribute:!1})],x1.prototype,"look",2),x1=n([g("chargebay-cell-picture")],x1);var L2=I(class extends R{constructor(V){if(super(V),V.type!==B.PROPERTY&&V.type!==B.ATTRIBUTE&&V.type!==B.BOOLEAN_ATTRIBUTE)throw Error("The `live` directive is not allowed on child or event bindings");if(!c5(V))throw Error("`live` bindings can only contain a single expression")}render(V){return V}update(V,[H]){if(H===O||H===A)return H;let C=V.element,L=V.name;if(V.type===B.PROPERTY){if(H===C[L])return O}else if(V.type===B.BOOLEAN_ATTRIBUTE){if(!!H===C.hasAttribute(L))return O}else if(V.type===B.ATTRIBUTE&&C.getAttribute(L)===H+"")return O;return p1(V),H}});function M2(V,H,C,L){return o`<span class="choice"
><select
aria-label=${V}
@keydown=${y3}
@change=${M=>L(M.target.value)}
>
${H.map(([M,e])=>o`<option value=${M} .selected=${L2(M===C)}>${e}</option>`)}</select
>${c(e5)}</span
>`}function y3(V){if(!/^(Arrow.*|Page.*|Home|End|\S)$/.test(V.key)||V.ctrlKey||V.metaKey||V.altKey)return;let C=V.currentTarget;C.showPicker&&(V.preventDefault(),C.showPicker())}function s1(V,H){let{estimated_capacity_mah:C,capacity_mah:L,capacity_percent:M}=V,e=H.words.library;if(C===null)return L===null?A:o`<span class="muted">${e.rated} ${H.quantity(L,"mAh")}</span>`;let r=o`<b>${H.estimate(C,"mAh")}</b>`;return M===null||L===null?o`<span class="health">${r}</span>`:o`<span
class="health"
data-tone=${V.warnings.includes("faded")?"waiting":"ready"}
>
${r}
<span class="muted">
${e.ofRated(H.quantity(M,"%"),H.quantity(L,"mAh"))}
</span>
<span class="bar"
><span style=${v1({width:`${Math.min(M,100)}%`})}></span
></span>
</span>`}var Z1=s`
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
`;function $(V,H){a1(V,"chargebay-open",H)}function u1(V,H=1){a1(V,"chargebay-back",H)}var b=class extends f{async attempt(H){try{return await H(),this.failure=void 0,!0}catch(C){return this.failure=C.message||this.context.locale.words.dialog.failed,!1}}failureBanner(){return this.failure?o`<div class="banner" data-tone="trouble" role="alert">
${c(T)}<span>${this.failure}</span>
</div>`:A}};n([Z({attribute:!1})],b.prototype,"context",2),n([h()],b.prototype,"failure",2);var w=[k,s`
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
display: flex;
flex-wrap: wrap;
gap: 6px;
}
.figure {
display: flex;
flex: 1 0 30%;
flex-direction: column;
justify-content: center;
padding: 8px 10px;
border-radius: 10px;
background: var(--wash);
}
.figure .muted {
font-size: 12px;
line-height: 1.25;
white-space: nowrap;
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
.choice {
display: grid;
align-items: center;
grid-template-columns: minmax(0, 1fr);
}
.choice > * {
grid-area: 1 / 1;
}
.choice select {
padding-inline-end: 34px;
appearance: none;
cursor: pointer;
}
.choice .icon {
justify-self: end;
margin-inline-end: 10px;
font-size: 16px;
pointer-events: none;
}
`];var c1=class extends b{render(){let{shelf:H,locale:C,api:L}=this.context,M=C.words.library,{cell:e,cellPresent:r,listing:t}=this.bay,i=r===!1?M.nextInBay:M.inBay,a=H.cells.map(m=>[m.id,this.describe(m)]),l=m=>{this.attempt(()=>L.assign(t.device_id,m||null))},d=()=>$(this,{kind:"form",bayId:t.device_id});return o`<section class="box stack">
<h3>${i}</h3>
${a.length?M2(i,[["",M.unassigned],...a],e?.id??"",l):o`<p class="muted">${M.noneHint} ${L.admin?"":M.adminOnly}</p>`}
${t.cell_pending?o`<p class="muted">${M.pending}</p>`:A}
${this.failureBanner()} ${e?this.summary(e):A}
${L.admin&&!e?o`<button class="button" @click=${d}>${c(C2)}${M.add}</button>`:A}
</section>`}summary(H){let{locale:C}=this.context;return o`${s1(H,C)}
<button class="button" @click=${()=>$(this,{kind:"cell",id:H.id})}>
${C.words.library.open}${c(X1)}
</button>`}describe({name:H,device_id:C}){let L=this.context.shelf.labels.get(C??"");return L&&C!==this.bay.listing.device_id?`${H} (${L})`:H}};c1.styles=[w,Z1],n([Z({attribute:!1})],c1.prototype,"bay",2),c1=n([g("chargebay-bay-cell")],c1);var k3=8e3,w3=700,J=class extends b{willUpdate(H){H.has("bay")&&this.dropConfirmed()}dropConfirmed(){let{chargingAllowed:H,readings:C,stopRange:L}=this.bay;H===this.askedAllowed&&(this.askedAllowed=void 0);let M=Math.abs((C.stop_voltage?.value??NaN)-(this.askedStop??NaN));L&&M<L.step/2&&(this.askedStop=void 0)}render(){let{allow_charging:H,stop_voltage:C}=this.bay.listing.entities;return o`<section class="box stack" data-tone="charging">
<h3>${this.context.locale.words.control.title}</h3>
${H?this.toggle(H):A}
${C?this.slider(C):A} ${this.failureBanner()}
</section>`}toggle(H){let{chargingAllowed:C,cutoff:L}=this.bay,M=this.context.locale.words.control.allow;if(C===void 0)return this.unknown(M);let e=()=>{this.askedAllowed=!C,this.ask(H,C?"turn_off":"turn_on")};return o`<button
class="row"
role="switch"
aria-checked=${C}
aria-busy=${this.askedAllowed!==void 0}
?disabled=${!C&&L!==void 0}
@click=${e}
>
${M}<span class="track"></span>
</button>`}unknown(H){let C=this.context.locale.words.state[this.bay.state==="offline"?"offline":"unknown"];return o`<p class="row">${H}<span class="muted">${C}</span></p>`}slider(H){let{locale:C}=this.context,{stopRange:L,readings:M}=this.bay,e=M.stop_voltage;if(!L||!e)return this.unknown(C.words.reading.stop_voltage);let r=this.askedStop??e.value,i=r>L.max-L.step/2?C.words.control.noStop:C.reading({...e,value:r}),a=d=>{window.clearTimeout(this.settling),window.clearTimeout(this.waiting),this.askedStop=d.target.valueAsNumber},l=d=>{let m={value:d.target.valueAsNumber};this.settling=window.setTimeout(()=>{this.ask(H,"set_value",m)},w3)};return o`<label>
<span class="row">
${C.words.reading.stop_voltage}
<b aria-hidden="true" class=${this.askedStop===void 0?"":"asked"}>${i}</b>
</span>
<input
type="range"
min=${L.min}
max=${L.max}
step=${L.step}
aria-valuetext=${i}
.value=${L2(String(r))}
@input=${a}
@change=${l}
/>
</label>`}async ask(H,C,L){let{api:M,locale:e}=this.context,r=await this.attempt(()=>M.act(H,C,L)),t=()=>{this.dropConfirmed(),r&&(this.askedAllowed??this.askedStop)!==void 0&&(this.failure=e.words.control.unconfirmed),this.askedAllowed=this.askedStop=void 0};window.clearTimeout(this.waiting),this.waiting=window.setTimeout(t,r?k3:0)}};J.styles=[w,s`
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
`],n([Z({attribute:!1})],J.prototype,"bay",2),n([h()],J.prototype,"askedAllowed",2),n([h()],J.prototype,"askedStop",2),J=n([g("chargebay-bay-controls")],J);var S1=class{constructor(H){this.host=H;this.px=0;H.addController(this),this.observer=new ResizeObserver(()=>{requestAnimationFrame(()=>{H.clientWidth!==this.px&&H.requestUpdate()})})}hostConnected(){this.observer.observe(this.host)}hostDisconnected(){this.observer.disconnect()}hostUpdate(){this.px=this.host.clientWidth}};var B3=[1,2,2.5,3,4,5,6,8],P3=[10,30,...[1,2,5,10,15,30,60,120,180,360,720].map(V=>V*60)],B5=86400,P5=1e-9;function T5(V,H,C){let L=Math.min(...V),M=Math.max(...V),e=Math.max(0,C-(M-L))/2,r=L>=0?Math.max(0,L-e):L-e,t=Math.max(M,r+C);for(let i=Math.floor(Math.log10((t-r)/H));;i++)for(let a of B3){let l=a*10**i,d=a===2.5?l:10**i,m=Math.floor(r/d+P5)*d,p=m+l*H;if(p<t-P5)continue;let x=Array.from({length:H+1},(S,u)=>m+u*l);return{low:m,high:p,ticks:x,digits:Math.max(0,(a===2.5?1:0)-i)}}}function R5(V,H){let C=P3.find(L=>V/L<=H)??Math.ceil(V/H/B5)*B5;return Array.from({length:Math.floor(V/C)+1},(L,M)=>M*C)}var F5=40,b2=24,T3=22,E5=34,R3=24,F3=4,E3=4;function $5(V,H){let C=V.series.filter(p=>!p.strip).length>1,[L,M]=[F5,H-(C?F5-6:8)],e=b2+(V.estimates||H<420?132:168),r=V.series.some(p=>p.strip),t=e+(r?T3+E5:0),i=V.xs.at(-1)??1,a=p=>L+p/i*(M-L),l=V.xs.map((p,x)=>p-(V.xs[x-1]??p)),d=[...l].sort((p,x)=>p-x)[Math.floor(l.length/2)]??0,m=V.series.map((p,x)=>{let S=[...p.values,p.anchor?.value??null].filter(q=>q!==null),u=T5(S,p.strip?1:F3,p.leastSpan),[v,_]=p.strip?[t,t-E5]:[e,b2],W=q=>v+(q-u.low)/(u.high-u.low)*(_-v),L1=[[]];p.values.forEach((q,B2)=>{(l[B2]??0)>E3*d&&L1.push([]),q!==null?L1.at(-1)?.push([a(V.xs[B2]??0),W(q)]):V.estimates||L1.push([])});let a2=x>0&&!p.strip;return{series:p,axis:u,onRight:a2,bottom:v,y:W,runs:L1.filter(q=>q.length)}});return{left:L,right:M,top:b2,bottom:t,height:t+R3,x:a,traces:m}}var $3=200,D3=90,_3=40,C1=class extends f{constructor(){super(...arguments);this.width=new S1(this)}get index(){return Math.min(this.cursor??1/0,this.plot.xs.length-1)}render(){let{plot:C,index:L}=this,M=Math.max(this.width.px,$3),e=$5(C,M),{left:r,right:t,top:i,bottom:a,height:l,x:d,traces:m}=e,p=C.xLabel(C.xs[L]??0),x=C.series.map(v=>`${v.label} ${this.value(v)}`),S=d(C.xs[L]??0),u=C.xTicks(Math.max(2,Math.floor((t-r)/D3))).filter((v,_,W)=>!_||C.xLabel(v)!==C.xLabel(W[_-1]??0));return o`
<div class="legend" aria-hidden="true">
${C.series.map((v,_)=>o`<span data-tone=${v.tone} class=${_&&!v.strip?"dashed":""}>
<span class="muted">${v.label}</span><b>${this.value(v)}</b>
</span>`)}
${C.series.map(({anchor:v,tone:_,unit:W})=>v?.label?o`<span data-tone=${_} class="thin">
<span class="muted">${v.label}</span
><b>${this.locale.quantity(v.value,W)}</b></span
>`:A)}
<span class="muted moment">${p}</span>
</div>
<svg
viewBox="0 0 ${M} ${l}"
role="slider"
tabindex="0"
aria-label=${C.title}
aria-valuemin="0"
aria-valuemax=${C.xs.length-1}
aria-valuenow=${L}
aria-valuetext=${[p,...x].join(", ")}
@pointerdown=${v=>this.point(v,e)}
@pointermove=${v=>this.point(v,e)}
@pointerleave=${this.leave}
@keydown=${this.step}
@blur=${()=>this.cursor=void 0}
>
<linearGradient id="fade" x2="0" y2="1" data-tone=${C.series[0]?.tone??"idle"}>
<stop stop-opacity="0.26" />
<stop offset="1" stop-opacity="0" />
</linearGradient>
${u.map(v=>N`<text x=${d(v)} y=${a+18}>${C.xLabel(v)}</text>`)}
${m.map(v=>this.axis(v,e))}
${this.cursor===void 0?A:N`<path class="cursor" d="M${S} ${i}V${a}" />`}
${m.map(v=>this.trace(v,S))}
</svg>
`}value({values:C,unit:L,digits:M}){let e=C[this.index]??null;if(e===null)return"\u2013";let{locale:r,plot:t}=this;return t.estimates?r.estimate(e,L):r.quantity(e,L,M)}axis({series:C,axis:L,onRight:M,y:e},{left:r,right:t}){let{anchor:i,strip:a,tone:l,unit:d}=C,m=M?t+7:r-7,p=x=>`M${r} ${e(x)}H${t}`;return N`<g data-tone=${l} class=${M?"right":"left"}>
${M?A:N`<path class="grid" d=${L.ticks.map(p).join("")} />`}
<text x=${m} y=${a?e((L.low+L.high)/2)+4:10}>${d}</text>
${L.ticks.map(x=>N`<text x=${m} y=${e(x)+4}>${this.locale.number(x,L.digits)}</text>`)}
${i?.label?N`<path class="anchor" d=${p(i.value)} />`:A}
</g>`}trace({series:C,runs:L,bottom:M,onRight:e,y:r},t){let{estimates:i,xs:a}=this.plot,l=S=>`M${S.map(u=>u.join(" ")).join("L")}`,d=S=>`${l(S)}V${M}H${S[0]?.[0]??0}z`,m=!e&&!C.strip&&!i,p=C.values[this.index]??null,x=i&&a.length<=_3?L.flat():[];return N`<g data-tone=${C.tone}>
${m?N`<path fill="url(#fade)" d=${L.map(d).join("")} />`:A}
<path class="line ${e?"dashed":""}" d=${L.map(l).join("")} />
${x.map(([S,u])=>N`<circle cx=${S} cy=${u} r="4" />`)}
${p===null?A:N`<circle cx=${t} cy=${r(p)} r="5" />`}
</g>`}point(C,{x:L}){let M=C.clientX-this.getBoundingClientRect().left,e=this.plot.xs.map(r=>Math.abs(L(r)-M));this.cursor=e.indexOf(Math.min(...e))}leave(C){C.pointerType!=="touch"&&(this.cursor=void 0)}step(C){let L=this.plot.xs.length,M=Math.ceil(L/10),r={ArrowLeft:-1,ArrowDown:-1,ArrowRight:1,ArrowUp:1,PageDown:-M,PageUp:M,Home:-L,End:L}[C.key];r!==void 0&&(C.preventDefault(),this.cursor=Math.min(Math.max(this.index+r,0),L-1))}};C1.styles=[k,s`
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
.legend .thin {
border-inline-start: 1px dashed var(--tone);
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
.right text {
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
`],n([Z({attribute:!1})],C1.prototype,"plot",2),n([Z({attribute:!1})],C1.prototype,"locale",2),n([h()],C1.prototype,"cursor",2),C1=n([g("chargebay-chart")],C1);var N3=600;function D5(V,H,C){let L=V.at(-1)?.[0];if(V.length<2||!L)return;let{reading:M,charges:e}=C.words,r=[{label:M.voltage,tone:"charging",unit:"V",digits:2,values:V.map(([,t])=>t),leastSpan:.2},{label:M.current,tone:"waiting",unit:"A",digits:2,values:V.map(([,,t])=>t&&Math.max(t,0)),leastSpan:.2,anchor:{value:0}},{label:M.temperature,tone:"trouble",unit:H,digits:1,values:V.map(([,,,t])=>t===null?null:K1(t,H)),leastSpan:4,strip:!0}];return{title:e.curve,xs:V.map(([t])=>t),series:r.filter(N5),estimates:!1,xTicks:t=>R5(L,t),xLabel:t=>L<N3?C.quantity(t,e.seconds):C.duration(t)}}function _5(V,H,C){let L=V.filter(i=>i.capacity_mah!==null||i.resistance_mohm!==null).reverse();if(L.length<2)return;let{reading:M,library:e}=C.words,r=[{label:M.capacity,tone:"ready",unit:"mAh",digits:0,values:L.map(i=>i.capacity_mah),leastSpan:(H??2e3)/4,anchor:H===null?void 0:{value:H,label:e.rated}},{label:M.resistance,tone:"waiting",unit:"m\u03A9",digits:0,values:L.map(i=>i.resistance_mohm),leastSpan:40,anchor:{value:0}}],t=L.map((i,a)=>a);return{title:e.trend,xs:t,series:r.filter(N5),estimates:!0,xTicks:i=>t.filter(a=>a%Math.ceil((t.length-1)/i)===0),xLabel:i=>C.date(new Date(L[i]?.started_at??NaN))}}function N5(V){return V.values.some(H=>H!==null)}var W3={running:E.charging,complete:E.full,stopped:E.stopped,interrupted:E.disabled,cutoff:{tone:"trouble",sign:J1},removed:{tone:"idle",sign:t5}};function W5(V,H,C,L){let{words:M}=L,{tone:e,sign:r}=W3[H]??E.unknown,t=[y(M.outcome,H),C?V.bay_name:V.cell_name],i=V.warnings.map(a=>y(M.warning,a)).join(", ");return o`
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
`}function I5(V,H,C){let{start_voltage:L,end_voltage:M,peak_temperature:e}=V,{words:r}=C,t=i=>C.quantity(K1(i,H),H);return[L!==null&&M!==null&&`${C.number(L,2)} \u2192 ${C.quantity(M,"V",2)}`,V.charged_wh!==null&&C.quantity(V.charged_wh,"Wh",2),e!==null&&r.charges.peak(t(e)),V.capacity_mah!==null&&C.estimate(V.capacity_mah,"mAh"),V.resistance_mohm!==null&&C.estimate(V.resistance_mohm,"m\u03A9"),...V.warnings.map(i=>y(r.warning,i))].filter(Boolean).join(" \xB7 ")}var U5=s`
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
`;var I3=4,U3=20,G3=500,z3=5e3,P=class extends b{constructor(){super(...arguments);this.revision="";this.rows=I3;this.request=0}disconnectedCallback(){super.disconnectedCallback(),this.request+=1,window.clearTimeout(this.refresh)}updated(C){["revision","chosenId","rows"].some(L=>C.has(L))&&this.load()}get chosen(){return this.charges?.find(C=>C.id===this.chosenId)??this.charges?.[0]}async load(){let{api:C}=this.context,L=++this.request,M=()=>L!==this.request,e={device_id:this.bayId,cell_id:this.cellId};window.clearTimeout(this.refresh);let r=await this.attempt(async()=>{if(!this.bridgeOnline(this.bayId))return;let t=await C.history({...e,limit:Math.min(this.rows+1,G3)});if(M())return;this.charges=t;let{chosen:i,drawn:a}=this;if(!i||!this.bridgeOnline(i.device_id)||a?.id===i.id&&a.ended_at)return;let[l]=await C.history({...e,charge_id:i.id,curves:!0});M()||(this.drawn=l??i)});!M()&&!(r&&this.chosen?.ended_at&&this.drawn?.id===this.chosen.id)&&(this.refresh=window.setTimeout(()=>{this.load()},z3))}bridgeOnline(C){return!this.context.shelf.bridges.some(L=>!L.online&&L.bays.some(M=>M.device_id===C))}outcome({outcome:C,device_id:L}){let M=this.context.shelf.bays.find(e=>e.listing.device_id===L);return C??(M?.state==="offline"?"unfinished":"running")}render(){let{charges:C=[],chosen:L}=this,{locale:M}=this.context,e=M.words.charges;if(!L){let a=this.charges?e.none:e.loading,l=this.bridgeOnline(this.bayId)?a:e.needsBridge;return o`<section class="box stack">
<h3>${e.curve}</h3>
${this.failure?this.failureBanner():o`<p class="instead muted">${l}</p>`}
</section>`}let r=this.temperatureUnit??M.temperatureUnit,t=this.outcome(L)==="running",i=a=>o`<li>
<button aria-pressed=${a===L} @click=${()=>this.choose(a)}>
${W5(a,this.outcome(a),!!this.cellId,M)}
</button>
</li>`;return o`<section class="box stack">
<div>
<h3>${t?e.present:M.dateTime(new Date(L.started_at))}</h3>
<p class="muted">${I5(L,r,M)}</p>
</div>
${this.failureBanner()} ${this.curve(L,r)}
<ul aria-label=${e.title}>
${C.slice(0,this.rows).map(i)}
</ul>
${C.length>this.rows?o`<button class="button" @click=${()=>this.rows+=U3}>
${e.more}
</button>`:A}
</section>`}choose(C){this.chosenId=C.id,this.renderRoot.querySelector("chargebay-chart")?.scrollIntoView({block:"nearest"})}curve(C,L){let{locale:M}=this.context,e=M.words.charges,r=this.drawn?.id===C.id,t=!r&&!this.failure&&this.bridgeOnline(C.device_id),i=(r||t)&&D5(this.drawn?.curve??[],L,M);if(i)return o`<chargebay-chart
class=${t?"coming":""}
.plot=${i}
.locale=${M}
></chargebay-chart>`;if(this.failure)return A;let a=t?e.loading:e.needsBridge;return o`<p class="instead muted">${r?e.tooShort:a}</p>`}};P.styles=[w,U5,s`
:host {
container-type: inline-size;
}
.coming {
visibility: hidden;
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
`],n([Z({attribute:!1})],P.prototype,"bayId",2),n([Z({attribute:!1})],P.prototype,"cellId",2),n([Z({attribute:!1})],P.prototype,"revision",2),n([Z({attribute:!1})],P.prototype,"temperatureUnit",2),n([h()],P.prototype,"charges",2),n([h()],P.prototype,"chosenId",2),n([h()],P.prototype,"rows",2),n([h()],P.prototype,"drawn",2),P=n([g("chargebay-charges")],P);var Q3=[...m1,"power","energy"],G5=["capacity","resistance"],h1=class extends b{render(){let{bay:H,context:C}=this,{device_id:L,entities:M}=H.listing;return o`
${this.cutoff()} ${this.failureBanner()}
<div class="status">
${this.hero()}
<div class="figures">${[...Q3,...G5].map(e=>this.figure(e))}</div>
</div>
<div class="columns">
<chargebay-charges
.context=${C}
.bayId=${L}
.revision=${`${H.state} ${H.cell?.name??""}`}
.temperatureUnit=${H.readings.temperature?.unit}
></chargebay-charges>
<div class="stack">
${M.allow_charging||M.stop_voltage?o`<chargebay-bay-controls
.context=${C}
.bay=${H}
></chargebay-bay-controls>`:A}
<chargebay-bay-cell .context=${C} .bay=${H}></chargebay-bay-cell>
</div>
</div>
`}hero(){let{bay:H}=this,{locale:C}=this.context,L=C.words.bay,M=l1(H);return o`<div class="hero" data-tone=${M.tone}>
<chargebay-cell-picture .look=${M}></chargebay-cell-picture>
<div class="grow">
<p class="headline"><span role="status">${X(H,C)}</span></p>
<p>${T1(H,C)}</p>
<p class="muted" lang="en">${H.reason}</p>
<div class="chips">
${H.percent===void 0?A:o`<span class="chip">${L.level} ${C.quantity(H.percent,"%")}</span>`}
${H.readyAt?o`<span class="chip">
${c(Y1)}${L.readyAt} ${C.time(H.readyAt)}
</span>`:A}
${Y(H,C).map(e=>o`<span class="chip" data-tone=${F1(H)}
>${c(T)}${e}</span
>`)}
</div>
</div>
</div>`}figure(H){let{locale:C}=this.context,L=this.bay.readings[H];if(!L)return A;let M=this.bay.listing.entities[H];return o`<button class="figure" @click=${()=>a1(this,"hass-more-info",{entityId:M})}>
<span class="muted">${C.words.reading[H]}</span>
<b>${G5.includes(H)?"\u2248 ":""}${C.reading(L)}</b>
</button>`}cutoff(){let{api:H,locale:C}=this.context,{control:L,fault:M}=C.words,{cutoff:e,listing:r}=this.bay,t=r.entities.clear_cutoff;return e?o`<div class="banner cutoff" data-tone="trouble">
${c(J1)}
<span class="grow">
<b>${L.cutoff(y(M,e))}</b>
<span class="muted">${L.cutoffHint}</span>
</span>
${t?o`<button
class="button"
@click=${()=>this.attempt(()=>H.act(t,"press"))}
>
${L.clear}
</button>`:A}
</div>`:A}};h1.styles=[w,s`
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

.columns {
grid-template-columns: minmax(0, 1fr) 270px;
align-items: start;
}
}
`],n([Z({attribute:!1})],h1.prototype,"bay",2),h1=n([g("chargebay-bay-page")],h1);var Q=class extends b{constructor(){super(...arguments);this.busy=!1;this.confirming=!1}render(){let{cell:C}=this,{library:L,dialog:M}=this.context.locale.words;return o`<form class="stack" @submit=${this.save}>
<label>
<span class="muted">${L.name}</span>
<input
name="name"
required
maxlength="100"
pattern=".*\\S.*"
autocomplete="off"
value=${C?.name??""}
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
value=${C?.capacity_mah??""}
/>
</label>
<label>
<span class="muted">${L.notes}</span>
<textarea
name="notes"
rows="3"
maxlength="1000"
.defaultValue=${C?.notes??""}
></textarea>
</label>
${this.failureBanner()}
${C&&this.confirming?o`<p class="banner" data-tone="trouble" role="alert">
${L.confirmRemove(C.name)}
</p>`:A}
<div class="row">
${C?o`<button type="button" class="button" data-tone="trouble" @click=${this.discard}>
${L.remove}
</button>`:A}
<span class="grow"></span>
<button type="button" class="button" @click=${()=>u1(this)}>${M.cancel}</button>
<button class="button" data-tone="charging" ?disabled=${this.busy}>${L.save}</button>
</div>
</form>`}async save(C){C.preventDefault();let{api:L}=this.context,M=new FormData(C.target),e=a=>M.get(a).trim(),r=e("rated")?Number(e("rated")):null,t={name:e("name"),capacity_mah:r,notes:e("notes")};this.busy=!0;let i=await this.attempt(async()=>{let{id:a}=await L.saveCell(t,this.cell?.id??this.createdId);this.createdId=a,this.bayId&&await L.assign(this.bayId,a)});this.busy=!1,i&&u1(this)}async discard(C){let{cell:L,context:M,parentElement:e}=this;!this.confirming||C.detail>1?this.confirming=!0:L&&await this.attempt(()=>M.api.deleteCell(L.id))&&u1(e??this,2)}};Q.styles=[w,s`
textarea {
resize: vertical;
}
`],n([Z({attribute:!1})],Q.prototype,"cell",2),n([Z({attribute:!1})],Q.prototype,"bayId",2),n([h()],Q.prototype,"busy",2),n([h()],Q.prototype,"confirming",2),Q=n([g("chargebay-cell-form")],Q);var K3={...E.no_battery,shape:"vacant"};function y2(V,H,C,L){return o`<div class="banner" data-tone=${V} role="status">
${c(H)}<span><b>${C}</b><span class="muted">${L}</span></span>
</div>`}function z5(V,H,{outage:C}){let L=(t,i)=>y2("waiting",E.offline.sign,t,i);if(!H)return[L(C.homeAssistant,C.homeAssistantHint)];let M=(t,i)=>t.length?[L(C.offline(t.map(a=>a.name)),i)]:[],e=V.bridges.filter(t=>!t.online),r=V.boards.filter(t=>t.bridge.online&&t.offline);return[...M(e,C.bridgeHint),...M(r,C.boardHint)]}function H1(V,H,C){return o`<div class="empty">
<chargebay-cell-picture .look=${K3}></chargebay-cell-picture>
<h3>${V}</h3>
${H?o`<p class="muted">${H}</p>`:A} ${C}
</div>`}var e2=s`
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
text-wrap: balance;
}
`;var A1=class extends b{constructor(){super(...arguments);this.charges=[]}willUpdate(C){!C.has("cell")||C.get("cell")?.last_charged_at===this.cell.last_charged_at||this.attempt(async()=>{this.charges=await this.context.api.chargesOfCell(this.cell.id)})}render(){let{cell:C,context:L}=this,{words:M}=L.locale,e=_5(this.charges,C.capacity_mah,L.locale),r=L.shelf.bays.find(t=>t.listing.device_id===C.device_id);return o`
${C.warnings.map(t=>y2("waiting",T,y(M.warning,t)))}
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
.cellId=${C.id}
.revision=${`${C.last_charged_at??""} ${r?.state??""}`}
></chargebay-charges>
</div>
</div>
`}facts(){let{cell:C}=this,{shelf:L,locale:M,api:e}=this.context,{library:r,reading:t}=M.words,i=l=>{this.attempt(()=>l?e.assign(l,C.id):e.assign(C.device_id??"",null))},a=()=>$(this,{kind:"form",id:C.id});return o`<section class="box stack">
<div class="fact">
${C.estimated_capacity_mah===null?o`<span>${r.noCapacity}</span>`:o`<span class="muted">${t.capacity}</span>`}
${s1(C,M)}
</div>
${C.resistance_mohm===null?A:o`<div class="fact">
<span class="muted">${t.resistance}</span>
<b>${M.estimate(C.resistance_mohm,"m\u03A9")}</b>
</div>`}
${C.notes?o`<div class="fact">
<span class="muted">${r.notes}</span><span class="notes">${C.notes}</span>
</div>`:A}
<div class="fact">
<span class="muted">${r.bay}</span>
${M2(r.bay,[["",r.unassigned],...L.labels],C.device_id??"",i)}
</div>
${e.admin?o`<button class="button" @click=${a}>${c(p5)}${r.edit}</button>`:A}
</section>`}};A1.styles=[w,Z1,s`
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
`],n([Z({attribute:!1})],A1.prototype,"cell",2),n([h()],A1.prototype,"charges",2),A1=n([g("chargebay-cell-page")],A1);var q3=8,g1=class extends b{constructor(){super(...arguments);this.search=""}render(){let{shelf:C,locale:L,api:M}=this.context,e=L.words.library,r=()=>$(this,{kind:"form"}),t=M.admin?o`<button class="button" data-tone="charging" @click=${r}>
${c(C2)}${e.add}
</button>`:o`<p class="muted">${e.adminOnly}</p>`;if(!C.cells.length)return H1(e.none,e.noneHint,t);let i=this.search.trim().toLowerCase(),a=C.cells.filter(({name:l,notes:d})=>`${l} ${d}`.toLowerCase().includes(i));return o`
${C.cells.length>q3||this.search?o`<input
type="search"
placeholder=${e.search}
aria-label=${e.search}
@input=${l=>this.search=l.target.value}
/>`:A}
<ul>
${a.map(l=>o`<li>${this.entry(l)}</li>`)}
</ul>
<div class="row">${t}<span class="muted">${L.words.bay.legend}</span></div>
`}entry(C){let{shelf:L,locale:M}=this.context,{words:e}=M,r=[L.labels.get(C.device_id??""),e.library.count(C.charge_count),C.resistance_mohm!==null&&M.estimate(C.resistance_mohm,"m\u03A9")],t=i=>o`<span class="chip" data-tone="waiting">
${c(T)}${y(e.warning,i)}
</span>`;return o`<button
class="box row"
@click=${()=>$(this,{kind:"cell",id:C.id})}
>
<span class="entry grow">
<span class="stack">
<b class="one-line">${C.name}</b>
<span class="muted one-line">${r.filter(Boolean).join(" \xB7 ")}</span>
</span>
${s1(C,M)}
${C.warnings.length?o`<span class="chips">${C.warnings.map(t)}</span>`:A}
</span>
${c(X1)}
</button>`}};g1.styles=[w,e2,Z1,s`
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
`],n([h()],g1.prototype,"search",2),g1=n([g("chargebay-library-page")],g1);var K=class extends f{constructor(){super(...arguments);this.pages=[];this.pressedOutside=!1}updated(C){C.has("pages")&&(this.dialog.open||this.dialog.showModal(),this.heading.focus())}render(){let C=this.pages.at(-1);if(!C)return A;let L=this.context.locale.words.dialog,M={title:"Chargebay",body:o`<p class="muted">${L.gone}</p>`},{title:e,subtitle:r,body:t}=this.shown(C)??M;return o`
<dialog
class=${C.kind}
aria-labelledby="title"
@close=${()=>a1(this,"chargebay-closed")}
@pointerdown=${i=>this.pressedOutside=i.target===this.dialog}
@click=${this.closeIfOutside}
@hass-more-info=${this.close}
>
<div class="head">
${this.pages.length>1?o`<button
class="button round"
aria-label=${L.back}
@click=${()=>u1(this)}
>
${c(V5)}
</button>`:A}
<div>
<h2 id="title" tabindex="-1" autofocus>${e}</h2>
<p class="muted one-line">${r}</p>
</div>
<button class="button round" aria-label=${L.close} @click=${this.close}>
${c(r5)}
</button>
</div>
${h5(C,o`<div class="body">${t}</div>`)}
</dialog>
`}shown(C){let{context:L}=this,{words:M}=L.locale;if(C.kind==="library"){let t=o`<chargebay-library-page .context=${L}></chargebay-library-page>`;return{title:M.library.title,body:t}}if(C.kind==="bay"){let t=L.shelf.bays.find(m=>m.listing.device_id===C.id);if(!t)return;let{name:i,board_name:a,number:l,chip:d}=t.listing;return{title:i,subtitle:[a,M.bay.number(l),d.toUpperCase()].join(" \xB7 "),body:o`<chargebay-bay-page .context=${L} .bay=${t}></chargebay-bay-page>`}}let e=L.shelf.cells.find(t=>t.id===C.id);if(C.id&&!e)return;if(C.kind==="form")return{title:e?M.library.edit:M.library.add,body:o`<chargebay-cell-form
.context=${L}
.cell=${e}
.bayId=${C.bayId}
></chargebay-cell-form>`};let r=o`<chargebay-cell-page
.context=${L}
.cell=${e}
></chargebay-cell-page>`;return e&&{title:e.name,subtitle:M.library.count(e.charge_count),body:r}}close(){this.dialog.close()}closeIfOutside(C){this.pressedOutside&&C.target===this.dialog&&this.close()}};K.styles=[k,s`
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
.head {
display: flex;
align-items: center;
gap: 8px;
padding: 16px 12px 8px;
}
.head div {
flex: 1;
min-width: 0;
}
.head div:first-child {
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
.head {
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
`],n([Z({attribute:!1})],K.prototype,"pages",2),n([Z({attribute:!1})],K.prototype,"context",2),n([Z2("dialog")],K.prototype,"dialog",2),n([Z2("h2")],K.prototype,"heading",2),K=n([g("chargebay-dialog")],K);var r2=class{constructor(H){this.hass=H}get admin(){return this.hass().user?.is_admin??!1}async history(H){return(await this.send({type:"chargebay/history",...H})).charges}async chargesOfCell(H){let{cells:C}=await this.send({type:"chargebay/cells/list"});return C.find(L=>L.id===H)?.charges??[]}saveCell(H,C){return C?this.send({type:"chargebay/cells/update",cell_id:C,...H}):this.send({type:"chargebay/cells/create",...H})}deleteCell(H){return this.send({type:"chargebay/cells/delete",cell_id:H})}assign(H,C){return this.send({type:"chargebay/cells/assign",device_id:H,cell_id:C})}act(H,C,L={}){let[M]=H.split("."),e={entity_id:H,...L};return this.send({type:"call_service",domain:M,service:C,service_data:e})}async send(H){try{return await this.hass().connection.sendMessagePromise(H)}catch(C){throw new Error(await this.explain(C),{cause:C})}}async explain(H){let{translation_domain:C,translation_key:L}=H,M=H.message??H.error?.message??"";if(!C||!L)return M;let e=await this.hass().loadBackendTranslation("exceptions",C).catch(()=>()=>""),r=`component.${C}.exceptions.${L}.message`;return e(r,H.translation_placeholders)||M}};var t2=class{constructor(H,C){this.host=H;this.changed=C;this.live=!1;this.refused=!1;this.attempt=0;this.subscribe=()=>{this.cancel();let H=this.attempt,C=L=>{H===this.attempt&&(Object.assign(this,{inventory:L,live:!0,refused:!1}),this.changed())};this.connection?.subscribeMessage(C,{type:"chargebay/subscribe"},{resubscribe:!1}).then(L=>{H===this.attempt?this.unsubscribe=L:Q5(L)}).catch(()=>{H===this.attempt&&(Object.assign(this,{live:!1,refused:!0}),this.retry=window.setTimeout(this.subscribe,3e3),this.changed())})};this.lose=()=>{this.unsubscribe=void 0,this.cancel(),this.live=!1,this.changed()};H.addController(this)}use(H){H!==this.connection&&(this.hostDisconnected(),this.connection=H,this.host.isConnected&&this.hostConnected())}hostConnected(){this.connection?.addEventListener("ready",this.subscribe),this.connection?.addEventListener("disconnected",this.lose),this.subscribe()}hostDisconnected(){this.connection?.removeEventListener("ready",this.subscribe),this.connection?.removeEventListener("disconnected",this.lose),this.cancel()}cancel(){this.attempt+=1,window.clearTimeout(this.retry),this.unsubscribe&&Q5(this.unsubscribe),this.unsubscribe=void 0}};function Q5(V){V().catch(()=>{})}var j3={mW:.001,W:1,kW:1e3},i2=class{constructor(){this.known=new Map}read(H,C,L,M){let e=this.known;this.known=new Map;let r=new Map,t=(...d)=>!M.devices?.length||d.some(m=>m&&M.devices?.includes(m));for(let d of C.bridges)for(let m of d.bays){let p=m.device_id;if(!t(p,H.devices[p]?.via_device_id,d.device_id))continue;let x=L&&d.online,S=C.cells.find(a2=>a2.id===m.cell_id),u=[m,x,...C0(H,m)],v=e.get(p),_=v&&o2(v.sources,u)?v.bay:O5(H,m,x,S);this.known.set(p,{sources:u,bay:_});let W=`${d.entry_id}/${m.board}`,L1=r.get(W)??Y3(H,W,d,m);L1.bays.push(_),r.set(W,L1)}let i=[...this.known.values()].map(d=>d.bay),a=[...r.values()],l=[C,M,...i,...a.map(d=>d.offline)];if(!this.last||!o2(this.last.sources,l)){let d=C.bridges.filter(x=>t(x.device_id)||a.some(S=>S.bridge===x)),m=X3(C.bridges),{cells:p}=C;this.last={sources:l,shelf:{bridges:d,boards:a,bays:i,cells:p,labels:m}}}return this.last.shelf}};function K5(V){let H=(...M)=>V.filter(e=>M.includes(e.state)).length,C=V.filter(M=>M.state==="charging"||M.currentFlows).map(J3),L=C.length>0&&C.every(M=>M!==void 0);return{charging:H("charging"),ready:H("full","stopped"),trouble:V.filter(F).length,offline:H("offline"),watts:L?C.reduce((M,e)=>M+e):void 0}}function X3(V){let H=(C,{name:L})=>V.some(M=>M!==C&&M.bays.some(e=>e.name===L))?`${L} (${C.name})`:L;return new Map(V.flatMap(C=>C.bays.map(L=>[L.device_id,H(C,L)])))}function Y3(V,H,C,{board:L,board_name:M}){let e=!C.bays.some(r=>r.board===L&&O2(V,r));return{key:H,name:M,bridge:C,offline:e,bays:[]}}function J3({readings:{power:V}}){let H=j3[V?.unit??""];return V&&H?V.value*H:void 0}function C0(V,H){return Object.values(H.entities).flatMap(C=>[V.states[C],V.entities[C]?.display_precision])}function o2(V,H){return V.length===H.length&&V.every((C,L)=>C===H[L])}function q5(V,H,C,L){let{words:M}=C,e=K5(H),r=(t,i)=>{let{tone:a,sign:l}=E[i];return e[t]?o`<span class="chip" data-tone=${a}>
${c(l)}${M.summary[t](e[t])}
</span>`:A};return o`
<header>
<h2 class="one-line">${V}</h2>
<div class="chips" role="status">
${r("trouble","fault")} ${r("charging","charging")} ${r("ready","full")}
${r("offline","offline")}
</div>
${e.watts===void 0?A:o`<span class="chip power" data-tone="idle" title=${M.reading.power}>
${c(o5)}${C.quantity(e.watts,"W",1)}
</span>`}
<button
class="button"
aria-haspopup="dialog"
aria-label=${M.library.title}
@click=${L}
>
${c(L5)}<span>${M.library.title}</span>
</button>
</header>
`}var j5=s`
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
`;var X5=(V,H,C)=>{let L=new Map;for(let M=H;M<=C;M++)L.set(V[M],M);return L},k2=I(class extends R{constructor(V){if(super(V),V.type!==B.CHILD)throw Error("repeat() can only be used in text expressions")}dt(V,H,C){let L;C===void 0?C=H:H!==void 0&&(L=H);let M=[],e=[],r=0;for(let t of V)M[r]=L?L(t,r):r,e[r]=C(t,r),r++;return{values:e,keys:M}}render(V,H,C){return this.dt(V,H,C).values}update(V,[H,C,L]){let M=S5(V),{values:e,keys:r}=this.dt(H,C,L);if(!Array.isArray(M))return this.ut=r,e;let t=this.ut??=[],i=[],a,l,d=0,m=M.length-1,p=0,x=e.length-1;for(;d<=m&&p<=x;)if(M[d]===null)d++;else if(M[m]===null)m--;else if(t[d]===r[p])i[p]=j(M[d],e[p]),d++,p++;else if(t[m]===r[x])i[x]=j(M[m],e[x]),m--,x--;else if(t[d]===r[x])i[x]=j(M[d],e[x]),n1(V,i[x+1],M[d]),d++,x--;else if(t[m]===r[p])i[p]=j(M[m],e[p]),n1(V,M[d],M[m]),m--,p++;else if(a===void 0&&(a=X5(r,p,x),l=X5(t,d,m)),a.has(t[d]))if(a.has(t[m])){let S=l.get(r[p]),u=S!==void 0?M[S]:null;if(u===null){let v=n1(V,M[d]);j(v,e[p]),i[p]=v}else i[p]=j(u,e[p]),n1(V,M[d],u),M[S]=null;p++}else H2(M[m]),m--;else H2(M[d]),d++;for(;p<=x;){let S=n1(V,i[x+1]);j(S,e[p]),i[p++]=S}for(;d<=m;){let S=M[d++];S!==null&&H2(S)}return this.ut=r,p1(V,i),O}});var Y5=s`
:host {
container-type: inline-size;
}
button {
position: relative;
width: 100%;
height: 100%;
border: 1px solid color-mix(in srgb, var(--tone) 20%, transparent);
border-radius: 12px;
background:
radial-gradient(120% 90% at var(--glow-x, 0) 60%, var(--tint), transparent 75%),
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
--picture: clamp(10px, 5.9cqi, 17px);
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
font-size: var(--picture);
}
.story {
grid-area: story;
align-self: end;
min-height: calc(var(--picture) * 11.5);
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
display: flex;
flex-wrap: wrap;
gap: 2px 1.7em;
min-height: 2.05em;
padding-top: 0.7em;
border-top: 1px solid var(--line);
font-size: max(12.5px, 0.95em);
font-weight: 500;
white-space: nowrap;
}
.readings.all {
justify-content: space-between;
column-gap: 6px;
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
display: grid;
grid-template-columns: auto auto;
column-gap: 6px;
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
.readings {
flex-direction: column;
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
--glow-x: 50%;
--sign-scale: 1.3;
display: flex;
flex-direction: column;
align-items: center;
padding: 6px 2px;
border-radius: 10px;
font-size: clamp(11px, 11.5cqi, 13px);
text-align: center;
}
.compact .name {
display: block;
padding-inline: 2px;
text-overflow: ellipsis;
white-space: nowrap;
}
.compact chargebay-cell-picture {
margin: 4px 0;
font-size: clamp(6.5px, 9cqi, 10px);
}
.compact .hint {
font-size: 1em;
}
.compact .state {
line-height: 1.15;
}
.flag {
position: absolute;
inset-block-start: 28px;
inset-inline-end: 2px;
color: var(--ink);
}
`;var V1=class extends f{constructor(){super(...arguments);this.compact=!1}render(){let{bay:C,locale:L}=this,M=l1(C);return o`
<button
class=${this.compact?"compact":"full"}
data-tone=${M.tone}
data-state=${C.state}
aria-haspopup="dialog"
aria-label=${y5(C,L)}
@click=${()=>$(this,{kind:"bay",id:C.listing.device_id})}
>
<span class="top">
<span class="name" title=${C.listing.name}
><bdi>${this.compact?b5(C,L):C.listing.name}</bdi></span
>
${this.compact?A:o`<span class="number">${C.listing.number}</span>`}
</span>
<chargebay-cell-picture .look=${M}></chargebay-cell-picture>
${this.compact?this.brief():[this.story(),this.readings()]}
</button>
`}brief(){let{bay:C,locale:L}=this,{voltage:M}=C.readings;return o`
<span class="state">${X(C,L)}</span>
<span class="hint">
${C.percent===void 0?M&&L.reading(M):L.estimate(C.percent,"%")}
</span>
${Y(C,L).length?o`<span class="flag" data-tone=${F1(C)}>${c(T)}</span>`:A}
`}story(){let{bay:C,locale:L}=this,M=X(C,L);return o`
<span class="story">
${C.percent===void 0?o`<span class="state large ${M.length>9?"long":""}">${M}</span>`:o`<span class="percent"
><small>≈</small>${L.number(C.percent)}<small>%</small></span
>
<span class="state">${M}</span>`}
<span class=${F(C)?"hint reason":"hint"}>${R1(C,L)}</span>
${C.readyAt?o`<span class="ready">
${c(Y1)}${L.words.bay.ready(L.time(C.readyAt))}
</span>`:A}
${Y(C,L).map(e=>o`<span class="chip" data-tone=${F1(C)}>${e}</span>`)}
</span>
${C.cell?o`<span class="cell one-line"><bdi>${C.cell.name}</bdi></span>`:A}
`}readings(){let C=m1.flatMap(M=>this.bay.readings[M]??[]),L={none:!C.length,all:C.length===m1.length};return o`<span class="readings ${V2(L)}">
${C.map(({value:M,unit:e,digits:r})=>o`<span>${this.locale.number(M,r)} <small>${e}</small></span>`)}
</span>`}};V1.styles=[k,Y5],n([Z({attribute:!1})],V1.prototype,"bay",2),n([Z({attribute:!1})],V1.prototype,"locale",2),n([Z({type:Boolean})],V1.prototype,"compact",2),V1=n([g("chargebay-tile")],V1);function J5(V,H,C,L){let M=new Map;for(let t of V.filter(F)){let i=[X(t,C),...Y(t,C)].join(" \xB7 "),a=M.get(i);M.set(i,a?[...a,t]:[t])}let e=({listing:{device_id:t}})=>o`<button class="chip" aria-haspopup="dialog" @click=${()=>L(t)}>
<span class="one-line">${H.get(t)}</span>
</button>`,r=[...M].map(([t,i])=>o`<div class="banner" data-tone="trouble">
${c(l1(i[0]).sign)}
<div>
<div class="chips"><b>${t}</b>${i.map(e)}</div>
<span class="muted">${(i.length>1?T1:R1)(i[0],C)}</span>
</div>
</div>`);return r.length?o`<div class="troubles">${r}</div>`:A}var C3=s`
.troubles {
display: grid;
grid-template-columns: repeat(auto-fit, minmax(min(340px, 100%), 1fr));
gap: 6px;
}
.troubles .banner > div {
min-width: 0;
}
.troubles .chips {
align-items: center;
margin-bottom: 2px;
}
`;var U=class extends f{constructor(){super(...arguments);this.boards=[];this.layout="auto";this.bayCount=0;this.width=new S1(this)}get compact(){return q1(this.layout,this.bayCount,this.width.px)}render(){let C=this.boards.flatMap(t=>t.bays),L=Math.max(...this.boards.map(t=>t.bays.length)),M=h2(L,this.width.px,this.compact),e=t=>$(this,{kind:"bay",id:t}),r=C.some(t=>t.percent!==void 0||t.readyAt);return o`
${this.compact?J5(C,this.labels,this.locale,e):A}
${k2(this.boards,t=>t.key,t=>this.board(t,M))}
${r?o`<p class="legend muted">${this.locale.words.bay.legend}</p>`:A}
`}board(C,L){let e=this.boards.some(r=>r.bridge!==C.bridge)?`${C.bridge.name} \xB7 ${C.name}`:C.name;return o`
${this.boards.length>1?o`<h3 class="muted one-line">${e}</h3>`:A}
<ul
aria-label=${e}
style=${v1({"--columns":L,gap:`${S2(this.compact)}px`})}
>
${k2(C.bays,r=>r.listing.device_id,r=>o`<chargebay-tile
role="listitem"
.bay=${r}
.locale=${this.locale}
.compact=${this.compact}
></chargebay-tile>`)}
</ul>
`}};U.styles=[k,C3,s`
:host,
ul {
display: grid;
grid-template-columns: minmax(0, 1fr);
gap: 8px;
}
ul {
grid-template-columns: repeat(var(--columns), minmax(0, 1fr));
}

h3 {
margin: 2px 4px -3px;
font-weight: 500;
}
.legend {
margin: -2px 4px -6px;
font-size: 11px;
text-align: end;
}
`],n([Z({attribute:!1})],U.prototype,"boards",2),n([Z({attribute:!1})],U.prototype,"labels",2),n([Z({attribute:!1})],U.prototype,"locale",2),n([Z({attribute:!1})],U.prototype,"layout",2),n([Z({attribute:!1})],U.prototype,"bayCount",2),U=n([g("chargebay-wall")],U);var H0=450,D=class extends f{constructor(){super(...arguments);this.config=j1({});this.live=!1;this.refused=!1;this.pages=[];this.localeSources=[];this.api=new r2(()=>this.latest);this.reader=new i2;this.subscription=new t2(this,()=>this.read())}static getStubConfig(){return{}}setConfig(C){this.config=j1(C),this.read()}set hass(C){this.latest=C;let L=[C.locale,C.config];o2(L,this.localeSources)||(this.locale=new Q1(C)),this.localeSources=L,this.subscription.use(C.connection),this.read()}getGridOptions(){return{columns:"full",rows:"auto",min_columns:6}}getCardSize(){let C=this.shelf?.bays.length??1;return 2+(q1(this.config.layout,C,H0)?3*Math.ceil(C/5):5*Math.ceil(C/2))}connectedCallback(){super.connectedCallback();let{host:C}=this.getRootNode();this.toggleAttribute("thumbnail",C?.localName==="hui-card-picker")}disconnectedCallback(){super.disconnectedCallback(),this.pages=[]}read(){let{inventory:C,live:L,refused:M}=this.subscription;this.refused=M,C&&(this.live=L&&this.latest.connected,this.shelf=this.reader.read(this.latest,C,this.live,this.config))}render(){let{locale:C,shelf:L,config:M}=this;if(!C)return A;let e=()=>this.pages=[{kind:"library"}];return o`
<ha-card @chargebay-open=${this.open}>
<div class="content">
${L?.bridges.length&&!M.hide_header?q5(M.title??"Chargebay",L.bays,C,e):A}
${L?z5(L,this.live,C.words):A} ${this.body(C)}
</div>
</ha-card>
${L&&this.pages.length?o`<chargebay-dialog
.pages=${this.pages}
.context=${{shelf:L,locale:C,api:this.api}}
@chargebay-open=${this.open}
@chargebay-back=${this.back}
@chargebay-closed=${()=>this.pages=[]}
></chargebay-dialog>`:A}
`}body(C){let{shelf:L,config:M}=this,e=C.words.empty;if(!L&&!this.refused)return H1(e.loading);if(!L||!this.subscription.inventory?.bridges.length){let t=o`<a class="button" data-tone="charging" href="/config/integrations">
${e.openIntegrations}
</a>`;return H1(e.noBridge,e.noBridgeHint,this.api.admin?t:A)}if(!L.bridges.length)return H1(e.noMatch,e.noMatchHint);if(!L.bays.length)return H1(e.noBays,e.noBaysHint);let r=M.hide_empty?V0(L.boards):L.boards;return r.length?o`<chargebay-wall
.boards=${r}
.labels=${L.labels}
.locale=${C}
.layout=${M.layout}
.bayCount=${L.bays.length}
></chargebay-wall>`:H1(e.allEmpty,e.allEmptyHint)}open(C){this.pages=[...this.pages,C.detail]}back(C){this.pages=this.pages.slice(0,-C.detail)}};D.getConfigForm=C5,D.styles=[g5,k,j5,e2,s`
:host {
height: 100%;
}
ha-card {
height: 100%;
overflow: auto;
container-type: inline-size;
}
:host([thumbnail]) ha-card {
max-height: 460px;
overflow: hidden;
}
.content {
display: grid;
grid-template-columns: minmax(0, 1fr);
gap: 10px;
padding: clamp(10px, 2.5cqi, 18px);
color: var(--text);
}
`],n([h()],D.prototype,"config",2),n([h()],D.prototype,"locale",2),n([h()],D.prototype,"shelf",2),n([h()],D.prototype,"live",2),n([h()],D.prototype,"refused",2),n([h()],D.prototype,"pages",2),D=n([g("chargebay-card")],D);function V0(V){return V.map(H=>({...H,bays:H.bays.filter(C=>C.state!=="no_battery")})).filter(H=>H.bays.length)}var w2="chargebay-card",L0={type:w2,name:"Chargebay",preview:!0,get description(){return P1(document.documentElement.lang).description},getEntitySuggestion(V,H){let C=V.entities[H]?.device_id??"";return V.devices[C]?.manufacturer!==f2?null:{config:{type:`custom:${w2}`,devices:[C]}}}};window.customCards??=[];window.customCards.some(V=>V.type===w2)||window.customCards.push(L0);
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
