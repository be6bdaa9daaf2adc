import pytest

from chargebay.link.messages import Frame
from chargebay.link.timeline import Timeline


@pytest.mark.parametrize(
    ("frames", "times", "restarts", "lost"),
    [
        ([(7, 9000), (8, 9250), (9, 9250)], [0, 0.25, 0.25], 0, 0),
        ([(65535, 2**32 - 100), (0, 150)], [0, 0.25], 0, 0),
        ([(65534, 50_000), (2, 51_000)], [0, 1], 0, 3),
        ([(900, 600_000), (0, 300), (1, 550)], [0, 0.3, 0.55], 1, 0),
        ([(900, 3_000_000_000), (0, 300)], [0, 0.3], 1, 0),
        ([(4, 1250), (0, 250)], [0, 0.25], 1, 0),
        ([(5, 50_000), (6, 49_990), (7, 50_250)], [0, 0, 0.25], 0, 0),
        ([(5, 50_000), (4, 49_750), (6, 50_250)], [0, 0, 0.25], 0, 0),
    ],
    ids=["plain", "wrap", "lost", "restart", "after 35 days", "at once", "disorder", "repeat"],
)
def test_time_only_rises(frames, times, restarts, lost):
    timeline = Timeline()
    assert [timeline.place(Frame(seq, ms, 1, 0)) for seq, ms in frames] == times
    assert (timeline.restarts, timeline.lost_frames) == (restarts, lost)


def test_only_the_host_knows_how_long_a_restarted_board_was_away():
    timeline = Timeline()
    timeline.place(Frame(9, 600_000, 1, 0))
    timeline.note_silence(3600)
    assert timeline.place(Frame(0, 300, 1, 0)) == 3600
