import signal

# A job that a shell starts in the background ignores Ctrl-C, and so would these tests' processes.
signal.signal(signal.SIGINT, signal.default_int_handler)
