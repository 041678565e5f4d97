"""Assist's own sentences, against the demo."""

from devtools.waiting import wait_for


def say(demo, sentence):
    response = demo.say(sentence)
    assert response["response_type"] == "action_done", response["speech"]
    return demo.state("light.sink")


def test_assist_drives_a_segment(demo):
    demo.call("light.turn_on", entity_id="light.cabinets", rgb_color=[255, 0, 0], brightness=255)
    demo.call("light.turn_off", entity_id="light.cabinets")

    assert say(demo, "turn on sink")["state"] == "on"

    assert say(demo, "set sink to blue")["attributes"]["rgb_color"] == [0, 0, 255]
    blue_sink = [[0, 0, 255]] * 30 + [[0, 0, 0]] * 60
    wait_for(lambda: demo.frame("light.cabinets") == blue_sink, "a blue sink, and nothing else")

    attributes = say(demo, "set sink brightness to 20%")["attributes"]
    assert (attributes["brightness"], attributes["rgb_color"]) == (51, [0, 0, 255])
    wait_for(
        lambda: all(r == g == 0 < b <= 51 for r, g, b in demo.frame("light.sink")), "a dim blue"
    )
