"""Bluetooth devices for radio.py. They live on the host, and so keep their keys when the machine
loses power. They follow the Bluetooth Core Specification 4.0, volume 3, and the HID profiles, as
far as BlueZ's profiles/input/device.c and hog-lib.c ask."""
import os
import subprocess
from struct import pack, unpack_from

from radio import packed, words

GAMEPAD, PHONE, SPEAKER = (kind.to_bytes(3, "little") for kind in (0x2508, 0x5A020C, 0x240414))
VENDOR, PRODUCT = 0x1209, 0x0001
# Report 1 is a stick's X and Y, and then sixteen buttons.
PAD_REPORTS = bytes.fromhex(
    "05010905a1018501 093009311581257f750895028102 05091901291015002501750195108102 c0")
# Report 2 is a keyboard's modifiers, and one other key.
KEYBOARD_REPORTS = bytes.fromhex(
    "05010906a1018502 050719e029e715002501750195088102 1900296515002565750895018100 c0")
CONTROLS = {"left": (-127, 0, 0), "right": (127, 0, 0), "up": (0, -127, 0), "down": (0, 127, 0),
            "a": (0, 0, 1), "b": (0, 0, 2), "start": (0, 0, 1 << 11)}


def field(kind, data):
    return bytes([len(data) + 1, kind]) + data


class Device:
    is_low_energy = is_connected = is_on = is_pairing = is_caller = False
    key = None
    refusals = 0

    def __init__(self, machine, name, address):
        self.machine, self.radio, self.name, self.address = machine, machine.radio, name, address
        self.radio.devices.append(self)

    def start_pairing(self):
        with self.radio.lock:
            self.radio.hang_up(self)
            self.key, self.is_on, self.is_pairing = None, True, True

    def switch_on(self):
        self.is_on = True

    def switch_off(self):
        with self.radio.lock:
            self.is_on = self.is_pairing = False
            self.radio.hang_up(self)

    def connect(self):
        self.is_connected = True

    def send(self, channel, data):
        self.radio.send(self, channel, data)

    def tap(self, number, report):
        with self.radio.lock:
            assert self.is_connected, f"{self.name} is not connected"
            self.report(number, report)
            self.report(number, bytes(len(report)))
        self.machine.run("sleep 0.1")  # two taps in a frame are one

    def press(self, *controls):
        for control in controls:
            self.tap(1, pack("<bbH", *CONTROLS[control]))


def element(value):
    """In SDP's encoding. A number has 16 bits, and a text is a UUID."""
    if type(value) is list:
        body = b"".join(map(element, value))
        return pack(">BH", 0x36, len(body)) + body
    if type(value) is tuple:
        return pack(">B" + {0x08: "B", 0x0A: "I"}[value[0]], *value)
    if type(value) is bytes:
        return bytes([0x25, len(value)]) + value
    if type(value) is str:
        return b"\x19" + bytes.fromhex(value)
    return bytes([0x28, value]) if type(value) is bool else pack(">BH", 0x09, value)


class Classic(Device):
    """Its end of each L2CAP channel is numbered OWN + the PSM."""

    SIGNALS, SDP, CONTROL, INTERRUPT, OWN = 1, 1, 17, 19, 0x40

    def __init__(self, machine, name, address, kind=GAMEPAD, reports=PAD_REPORTS):
        self.kind, self.reports = kind, reports
        super().__init__(machine, name, address)

    def introduction(self):
        return field(0x09, self.name.encode())

    def switch_on(self):
        with self.radio.lock:
            self.is_on = True
            self.radio.call(self)

    def connect(self):
        super().connect()
        self.channels = {}

    def report(self, number, data):
        self.send(self.channels[self.INTERRUPT], bytes([0xA1, number]) + data)

    def signal(self, code, number, data):
        self.send(self.SIGNALS, bytes([code, number]) + words(len(data)) + data)

    def open_channels(self, psm=CONTROL):
        self.signal(0x02, psm, words(psm, self.OWN + psm))

    def receive(self, channel, data):
        if channel == self.SIGNALS:
            self.take_signal(data[0], data[1], data[4:])
        elif channel == self.OWN + self.SDP:
            self.send(self.channels[self.SDP], self.search_services(data))

    def take_signal(self, code, number, data):
        first, second, result = unpack_from("<3H", data + bytes(6))
        if code == 0x02:  # a request to connect
            self.signal(0x03, number, words(self.OWN + first, second, 0, 0))
            self.configure(first, second)
        elif code == 0x03 and result == 0:  # the answer to ours
            self.configure(second - self.OWN, first)
        elif code == 0x04:  # a request to configure
            self.signal(0x05, number, words(self.channels[first - self.OWN], 0, 0))
        elif code == 0x05 and self.is_caller and first == self.OWN + self.CONTROL:
            self.open_channels(self.INTERRUPT)
        elif code == 0x06:  # a request to disconnect
            self.signal(0x07, number, data)
        elif code == 0x0A:  # a request for information, which it does not have
            self.signal(0x0B, number, words(first, 1))

    def configure(self, psm, channel):
        self.channels[psm] = channel
        self.signal(0x04, self.OWN + psm, words(channel, 0))

    def search_services(self, request):
        def protocols(psm):
            return [["0100", psm], ["0011"]]

        hid = {0: (0x0A, 0x10000), 1: ["1124"], 4: protocols(self.CONTROL), 5: ["1002"],
               9: [["1124", 0x101]], 0x0D: [protocols(self.INTERRUPT)], 0x100: self.name.encode(),
               0x201: 0x111, 0x202: (0x08, 8), 0x204: True, 0x205: True,
               0x206: [[(0x08, 0x22), self.reports]]}
        record = [part for attribute in hid.items() for part in attribute]
        found = element([record] if request[7:10] in element(record) else [])
        return b"\7" + request[1:3] + pack(">HH", len(found) + 3, len(found)) + found + b"\0"


def encrypt(block):
    """The Security Manager's function e, with the key of Just Works."""
    aes = "openssl", "enc", "-aes-128-ecb", "-nopad", "-K", "00" * 16
    return subprocess.run(aes, input=block[::-1], capture_output=True, check=True).stdout[::-1]


def xor(first, second):
    return bytes(a ^ b for a, b in zip(first, second))


class LowEnergy(Device):
    """HID over GATT, with a battery, and with the legacy kind of pairing."""

    ATT, SMP = 4, 6
    SERVICE, CHARACTERISTIC, NOTIFICATIONS, REPORT, BATTERY = 0x2800, 0x2803, 0x2902, 0x2A4D, 0x2A19
    APPEARANCE = words(0x03C4)
    is_low_energy = True
    is_pairing_now = False

    def __init__(self, machine, name, address, battery=80):
        self.attributes = [(None, None)]
        for service, characteristics in {
            0x1800: {0x2A00: name.encode(), 0x2A01: self.APPEARANCE},
            0x180A: {0x2A50: b"\2" + words(VENDOR, PRODUCT, 1)},
            0x180F: {self.BATTERY: bytes([battery])},
            0x1812: {0x2A4A: words(0x111, 0x200), 0x2A4B: PAD_REPORTS, self.REPORT: bytes(4)},
        }.items():
            self.attributes.append((self.SERVICE, words(service)))
            for kind, value in characteristics.items():
                notifies = kind in (self.REPORT, self.BATTERY)
                declaration = bytes([2 | notifies << 4]) + words(len(self.attributes) + 1, kind)
                self.attributes += [(self.CHARACTERISTIC, declaration), (kind, value)]
                self.attributes += [(self.NOTIFICATIONS, words(0))] * notifies
        self.attributes.append((0x2908, b"\1\1"))  # the report is input number 1
        super().__init__(machine, name, address)

    def introduction(self):
        """Only in pairing mode is it discoverable."""
        return (field(0x01, bytes([4 | 2 * self.is_pairing])) + field(0x19, self.APPEARANCE)
                + field(0x03, words(0x1812)) + field(0x09, self.name.encode()))

    def notify(self, kind, value):
        handle = [own for own, _ in self.attributes].index(kind)
        self.attributes[handle] = kind, value
        self.send(self.ATT, b"\x1b" + words(handle) + value)

    def report(self, _, data):
        self.notify(self.REPORT, data)

    def receive(self, channel, data):
        answer = {self.ATT: self.answer, self.SMP: self.pair}.get(channel, lambda _: None)(data)
        if answer:
            self.send(channel, answer)

    def pair(self, data):
        features = bytes([2, 3, 0, 1, 16, 0, 1])  # no display or keys; it gives a long-term key
        if data[0] == 1 and not self.is_pairing:
            return b"\5\5"
        if data[0] == 1:
            self.request, self.random, self.is_pairing_now = data, os.urandom(16), True
            return features
        if data[0] == 3:
            inner = encrypt(xor(self.random, bytes(2) + self.request + features))
            return b"\3" + encrypt(xor(inner, packed(self.address) + self.radio.address + bytes(4)))
        return b"\4" + self.random if data[0] == 4 else None

    def give_key(self):
        if self.is_pairing_now:
            self.key, self.is_pairing, self.is_pairing_now = os.urandom(16), False, False
            self.send(self.SMP, b"\6" + self.key)
            self.send(self.SMP, b"\7" + os.urandom(10))

    def answer(self, request):
        code = request[0]
        handle, second, kind = unpack_from("<3H", request + bytes(6), 1)
        if code == 0x02:  # the size of packets
            return b"\3" + words(185)
        if code in (0x0A, 0x0C):  # a read, from the start or from an offset
            return bytes([code + 1]) + self.attributes[handle][1][second:]
        if code == 0x12:  # a write
            return b"\x13"
        if code in (0x04, 0x06, 0x08, 0x10):
            found = self.find(code, handle, second, kind, request[7:])
            return found or bytes([1, code]) + words(handle) + b"\x0a"
        is_request = not code & 0x41
        return is_request and bytes([1, code, 0, 0, 6])

    def find(self, code, first, last, wanted, wanted_value):
        """Gives only the first attribute that fits, so the host asks again for the next."""
        kinds = [kind for kind, _ in self.attributes] + [self.SERVICE]
        for handle, (kind, value) in list(enumerate(self.attributes))[first:last + 1]:
            group = words(handle, kinds.index(self.SERVICE, handle + 1) - 1)
            if code == 0x04:
                return b"\5\1" + words(handle, kind)
            if code == 0x06 and (kind, value) == (wanted, wanted_value):
                return b"\7" + group
            if code in (0x08, 0x10) and kind == wanted:
                entry = (words(handle) if code == 0x08 else group) + value
                return bytes([code + 1, len(entry)]) + entry
        return None
