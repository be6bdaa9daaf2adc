// Where each charger pin is wired. This is the only file to edit.
//
//   pinD(2), pinA(0)   a pin of the Arduino
//   mux(pinA(6), 3)    channel 3 of the CD74HC4067 whose common pin goes to A6
//   ads(0x48, 0)       input A0 of the ADS1115 at that address
//   NONE               not wired; only bat is required
//
// The compiler refuses a table that cannot work, such as one that uses a pin twice.
#pragma once

#include "src/wires.h"

#define RIG_NANO 1  // two bays on the Arduino alone
#define RIG_MUX 2   // eight bays through three CD74HC4067
#define RIG_ADS 3   // four bays with an ADS1115 each

#ifndef RIG
#define RIG RIG_NANO
#endif

// Most modules tie TEMP to ground and CE to VCC. Set these to 1 once you have freed and wired them.
#ifndef TEMP_WIRED
#define TEMP_WIRED 0
#endif
#ifndef CE_WIRED
#define CE_WIRED 0
#endif

constexpr Wire ifTemp(Wire wire) { return TEMP_WIRED ? wire : NONE; }
constexpr Wire ifCe(Wire wire) { return CE_WIRED ? wire : NONE; }

#if RIG == RIG_NANO

constexpr Bay BAYS[] = {
    // bat    prog     vcc      temp             chrg     stdby    ce
    {pinA(0), pinA(1), pinA(2), ifTemp(pinA(6)), pinD(2), pinD(3), ifCe(pinD(6))},
    {pinA(3), pinA(4), pinA(5), ifTemp(pinA(7)), pinD(4), pinD(5), ifCe(pinD(7))},
};
constexpr Buses BUSES = {NO_SELECT, NO_SELECT, NO_I2C};

#elif RIG == RIG_MUX

constexpr Wire M1 = pinA(6), M2 = pinA(7), M3 = pinD(10);
constexpr Bay BAYS[] = {
    // bat        prog         vcc          temp                 chrg         stdby        ce
    {mux(M1, 0),  mux(M1, 1),  mux(M1, 2),  ifTemp(mux(M1, 3)),  mux(M3, 0),  mux(M3, 1),  ifCe(pinA(0))},
    {mux(M1, 4),  mux(M1, 5),  mux(M1, 6),  ifTemp(mux(M1, 7)),  mux(M3, 2),  mux(M3, 3),  ifCe(pinA(1))},
    {mux(M1, 8),  mux(M1, 9),  mux(M1, 10), ifTemp(mux(M1, 11)), mux(M3, 4),  mux(M3, 5),  ifCe(pinA(2))},
    {mux(M1, 12), mux(M1, 13), mux(M1, 14), ifTemp(mux(M1, 15)), mux(M3, 6),  mux(M3, 7),  ifCe(pinA(3))},
    {mux(M2, 0),  mux(M2, 1),  mux(M2, 2),  ifTemp(mux(M2, 3)),  mux(M3, 8),  mux(M3, 9),  ifCe(pinA(4))},
    {mux(M2, 4),  mux(M2, 5),  mux(M2, 6),  ifTemp(mux(M2, 7)),  mux(M3, 10), mux(M3, 11), ifCe(pinA(5))},
    {mux(M2, 8),  mux(M2, 9),  mux(M2, 10), ifTemp(mux(M2, 11)), mux(M3, 12), mux(M3, 13), ifCe(pinD(11))},
    {mux(M2, 12), mux(M2, 13), mux(M2, 14), ifTemp(mux(M2, 15)), mux(M3, 14), mux(M3, 15), ifCe(pinD(12))},
};
constexpr Buses BUSES = {
    {{pinD(2), pinD(3), pinD(4), pinD(5)}},  // S0 to S3 of the multiplexers for voltages
    {{pinD(6), pinD(7), pinD(8), pinD(9)}},  // S0 to S3 of those for CHRG and STDBY
    NO_I2C,
};

#elif RIG == RIG_ADS

constexpr Bay BAYS[] = {
    // bat         prog          vcc           temp                  chrg     stdby    ce
    {ads(0x48, 0), ads(0x48, 1), ads(0x48, 2), ifTemp(ads(0x48, 3)), pinD(2), pinD(3), ifCe(pinA(0))},
    {ads(0x49, 0), ads(0x49, 1), ads(0x49, 2), ifTemp(ads(0x49, 3)), pinD(4), pinD(5), ifCe(pinA(1))},
    {ads(0x4A, 0), ads(0x4A, 1), ads(0x4A, 2), ifTemp(ads(0x4A, 3)), pinD(6), pinD(7), ifCe(pinA(2))},
    {ads(0x4B, 0), ads(0x4B, 1), ads(0x4B, 2), ifTemp(ads(0x4B, 3)), pinD(8), pinD(9), ifCe(pinA(3))},
};
constexpr Buses BUSES = {NO_SELECT, NO_SELECT, {pinA(4), pinA(5)}};  // SDA, SCL

#else
#error "RIG must be RIG_NANO, RIG_MUX or RIG_ADS"
#endif
