flood:
timed_call:
