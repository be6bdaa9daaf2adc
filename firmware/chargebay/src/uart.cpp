#include "uart.h"

#include "clock.h"

#if defined(USART0_RX_vect)
#define USART_RX_vect USART0_RX_vect
#define USART_UDRE_vect USART0_UDRE_vect
#endif

namespace {

constexpr uint32_t BAUD_RATE = 115200;

// One side writes only `head` and the other only `tail`; both wrap with their type.
struct Ring {
  volatile uint8_t bytes[256];
  volatile uint8_t head, tail;

  bool empty() const { return head == tail; }
  bool full() const { return uint8_t(head + 1) == tail; }
  void push(uint8_t byte) {
    bytes[head] = byte;
    head = uint8_t(head + 1);
  }
  uint8_t pop() {
    const uint8_t byte = bytes[tail];
    tail = uint8_t(tail + 1);
    return byte;
  }
};

Ring received, outgoing;

constexpr uint8_t LISTENING = _BV(RXEN0) | _BV(TXEN0) | _BV(RXCIE0);

}  // namespace

ISR(USART_RX_vect) {
  const uint8_t byte = UDR0;
  if (!received.full()) received.push(byte);  // the checksum exposes a byte dropped here
}

ISR(USART_UDRE_vect) {
  if (outgoing.empty()) {
    UCSR0B = LISTENING;
  } else {
    UDR0 = outgoing.pop();
  }
}

namespace uart {

void begin() {
  UCSR0A = _BV(U2X0);
  UBRR0 = (F_CPU / 4 / BAUD_RATE - 1) / 2;
  UCSR0C = _BV(UCSZ01) | _BV(UCSZ00);
  UCSR0B = LISTENING;
}

void write(char c) {
  while (outgoing.full()) clock::idle();
  outgoing.push(uint8_t(c));
  UCSR0B = LISTENING | _BV(UDRIE0);
}

bool read(char &c) {
  if (received.empty()) return false;
  c = char(received.pop());
  return true;
}

}  // namespace uart
