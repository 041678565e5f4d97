start:
stop:
save:
timed_call:
add_segments:
