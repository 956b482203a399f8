"""Runs inside the test machine, and does what the host asks over the second serial port.

A request is a line of JSON, [id, function, arguments]; the answer is [id, result, error].
"""
import base64
import fcntl
import glob
import hashlib
import json
import os
import struct
import subprocess
import threading
import time
import traceback
import tty
import zlib

EV_SYN, EV_KEY, EV_ABS = 0, 1, 3
UI_DEV_CREATE, UI_DEV_SETUP, UI_ABS_SETUP = 0x5501, 0x405C5503, 0x401C5504
UI_SET_EVBIT, UI_SET_KEYBIT, UI_SET_ABSBIT = 0x40045564, 0x40045565, 0x40045567
UI_GET_SYSNAME = 0x8040552C
KDGETMODE, KDGKBMODE = 0x4B3B, 0x4B44
BETWEEN_STEPS = 0.1

pads = {}


def run(command):
    done = subprocess.run(command, shell=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    return done.returncode, done.stdout.decode(errors="replace")


def read(path):
    with open(path, "rb") as file:
        return base64.b64encode(zlib.compress(file.read())).decode()


def write(path, contents):
    """Appears whole, as the arcade may be watching the folder."""
    os.makedirs(os.path.dirname(path), exist_ok=True)
    with open("/var/tmp/draft", "wb") as file:
        file.write(base64.b64decode(contents))
    os.rename("/var/tmp/draft", path)


def plug(name, ids, keys, axes):
    fd = os.open("/dev/uinput", os.O_WRONLY)
    for key in keys:
        fcntl.ioctl(fd, UI_SET_EVBIT, EV_KEY)
        fcntl.ioctl(fd, UI_SET_KEYBIT, key)
    for code, lowest, highest, rest, flat in axes:
        fcntl.ioctl(fd, UI_SET_EVBIT, EV_ABS)
        fcntl.ioctl(fd, UI_SET_ABSBIT, code)
        fcntl.ioctl(fd, UI_ABS_SETUP, struct.pack("H6i", code, rest, lowest, highest, 0, flat, 0))
    fcntl.ioctl(fd, UI_DEV_SETUP, struct.pack("4H80sI", *ids, name.encode(), 0))
    fcntl.ioctl(fd, UI_DEV_CREATE)
    folder = fcntl.ioctl(fd, UI_GET_SYSNAME, bytes(64)).rstrip(b"\0").decode()
    (event,) = glob.glob(f"/sys/class/input/{folder}/event*")
    node = "/dev/input/" + os.path.basename(event)
    pads[node] = fd
    return node


def unplug(node):
    os.close(pads.pop(node))


def send(steps):
    """The events of a step are one write, so that a tap is never taken for a hold."""
    for node, events in steps:
        reports = [part for event in events for part in (event, (EV_SYN, 0, 0))]
        os.write(pads[node], b"".join(struct.pack("2l2Hi", 0, 0, *event) for event in reports))
        time.sleep(BETWEEN_STEPS)


def keep_sending(steps):
    def repeat():
        while True:
            send(steps)

    threading.Thread(target=repeat, daemon=True).start()


def stored_files(folder):
    """Whether each file is whole, judged without the arcade's help."""
    verdicts = {}
    for parent, _, names in os.walk(folder):
        for name in names:
            with open(f"{parent}/{name}", "rb") as file:
                data = file.read()
            if name.endswith(".json"):
                whole = data.endswith(b"\n}\n") and json.loads(data)["version"] > 0
            else:
                whole = data[:8] == b"CH8STATE" and data[12:32] == hashlib.sha1(data[32:]).digest()
            verdicts[name] = whole
    return verdicts


def polled(pid):
    """The files that a process has in an epoll set: events on these will reach it."""
    files = []
    for info in glob.glob(f"/proc/{pid}/fdinfo/*"):
        try:
            with open(info) as lines:
                fds = [line.split()[1] for line in lines if line.startswith("tfd:")]
            files += [os.readlink(f"/proc/{pid}/fd/{fd}") for fd in fds]
        except OSError:
            continue
    return files


def console():
    """The modes of tty1's screen and keyboard."""
    fd = os.open("/dev/tty1", os.O_RDONLY | os.O_NOCTTY)
    try:
        screen, keys = (fcntl.ioctl(fd, code, bytes(4))[0] for code in (KDGETMODE, KDGKBMODE))
    finally:
        os.close(fd)
    return ["graphics" if screen else "text", "muted" if keys == 4 else "typing"]


def serve(port):
    def answer(*message):
        port.write(b"\n" + json.dumps(message).encode() + b"\n")
        port.flush()

    answer("booted", None, None)
    for line in open(port.fileno(), "rb", closefd=False):
        number, function, arguments = json.loads(line)
        try:
            answer(number, globals()[function](*arguments), None)
        except Exception:
            answer(number, None, traceback.format_exc())


if __name__ == "__main__":
    serial = os.open("/dev/ttyS1", os.O_RDWR | os.O_NOCTTY)
    tty.setraw(serial)
    serve(open(serial, "wb"))
