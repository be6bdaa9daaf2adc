import threading
from unittest.mock import Mock

from chargebay.config.settings import MqttSettings
from chargebay.mqtt.broker import Broker
from chargebay.pipeline.inbox import MOST_WAITING, Inbox
from stack.subscriber import Subscriber


def test_an_acknowledgement_that_meets_a_full_inbox_does_not_stop_the_next_event(broker):
    inbox, listener = Inbox(), Mock()
    connection = Broker(MqttSettings(port=broker.port), "test", "will", inbox, listener)
    connection.start()
    broker.wait_for(lambda: inbox.serve(0) or listener.connected.called, "the connection")
    [session] = listener.connected.call_args.args
    for _ in range(MOST_WAITING):
        inbox.post(listener.frames)
    sent = []

    def send_events(heard):
        for number in range(3):
            sent.append(session.publish(f"event/{number}", "{}", qos=1))
            broker.wait_for(lambda number=number: heard.last(f"event/{number}"), "the event", 10)

    try:
        with Subscriber(broker) as heard:
            sender = threading.Thread(target=send_events, args=[heard], daemon=True)
            sender.start()
            broker.wait_for(lambda: heard.last("event/2"), "the last event", 10)
            sender.join()
        acknowledged = listener.acknowledged.call_args_list
        broker.wait_for(lambda: inbox.serve(0) or len(acknowledged) == 3, "acknowledgements")
        assert [call.args[0] for call in acknowledged] == sent
    finally:
        inbox.close()
        connection.stop()
