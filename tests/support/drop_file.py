#!/usr/bin/python3
"""usage: drop_file.py WINDOW FILE. Drops a file on an X11 window by the XDND protocol, as a file manager does."""
import ctypes
import sys
from pathlib import Path

CLIENT_MESSAGE, SELECTION_REQUEST, SELECTION_NOTIFY = 33, 30, 31
Event = ctypes.c_long * 24  # an XEvent: its type, serial, origin and display, and then its own fields


def drop(target, path):
    x = ctypes.CDLL("libX11.so.6")
    word = ctypes.c_long
    for maker in (x.XOpenDisplay, x.XDefaultRootWindow, x.XCreateSimpleWindow, x.XInternAtom):
        maker.restype = word
    display = word(x.XOpenDisplay(None))
    source = x.XCreateSimpleWindow(display, word(x.XDefaultRootWindow(display)), 0, 0, 1, 1, 0, word(0), word(0))

    def atom(name):
        return x.XInternAtom(display, name.encode(), 0)

    def send(window, kind, *fields):
        x.XSendEvent(display, word(window), 0, word(0), Event(kind, 0, 1, 0, *fields))

    x.XSetSelectionOwner(display, word(atom("XdndSelection")), word(source), word(0))
    send(target, CLIENT_MESSAGE, target, atom("XdndEnter"), 32, source, 5 << 24, atom("text/uri-list"))
    send(target, CLIENT_MESSAGE, target, atom("XdndDrop"), 32, source)
    event = Event()
    while event[0] & 0xFF != SELECTION_REQUEST:
        x.XNextEvent(display, event)
    requestor, selection, kind, place, time = event[5:10]
    text = (Path(path).absolute().as_uri() + "\r\n").encode()
    x.XChangeProperty(display, word(requestor), word(place), word(kind), 8, 0, text, len(text))
    send(requestor, SELECTION_NOTIFY, requestor, selection, kind, place, time)
    while event[0] & 0xFF != CLIENT_MESSAGE:  # the window says when it has finished
        x.XNextEvent(display, event)


if __name__ == "__main__":
    drop(int(sys.argv[1]), sys.argv[2])
