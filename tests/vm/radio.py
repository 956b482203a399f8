"""A Bluetooth controller at the far end of a serial port, and the air between it and wireless.py.

The machine's own kernel and bluetoothd are real. This speaks HCI over H4, as the Bluetooth Core
Specification 4.0 has it in volume 2, part E, and as Linux's net/bluetooth/hci_sync.c and
hci_event.c expect it. To drivers/bluetooth/btbcm.c it is the BCM43430A1 of a Raspberry Pi 3.
"""
import os
import select
import threading
import time
from struct import pack, unpack_from

COMMAND, DATA, EVENT = 1, 2, 4
NO_CONNECTION, PAGE_TIMEOUT, AUTHENTICATION_FAILURE, KEY_MISSING = 0x02, 0x04, 0x05, 0x06
REMOTE_ENDED, LOCAL_ENDED = 0x13, 0x16
INQUIRY_SCAN, PAGE_SCAN = 1, 2
# Encryption, RSSI in inquiries, LE, extended inquiries, Simple Pairing and more pages of features.
FEATURES = bytes.fromhex("0400004040000980")
# What follows the status, for the commands that only read something.
READINGS = {
    0x0C14: b"BCM43430A1".ljust(248, b"\0"),
    0x0C23: bytes(3),
    0x0C25: bytes(2),
    0x0C38: b"\1",
    0x0C39: bytes.fromhex("01338b9e"),
    0x0C58: bytes(1),
    0x1001: pack("<BHBHH", 6, 0, 6, 15, 0x2209),
    0x1002: bytes(64),
    0x1003: FEATURES,
    0x1005: pack("<HBHH", 1021, 64, 8, 1),
    0x2002: pack("<HB", 251, 8),
    0x2003: b"\1" + bytes(7),
    0x2007: bytes(1),
    0x201C: bytes(8),
    0xFC6E: bytes(8),
    0xFC79: bytes(6),
}
HANDLERS = {}


def words(*numbers):
    return pack(f"<{len(numbers)}H", *numbers)


def packed(address):
    return bytes.fromhex(address.replace(":", ""))[::-1]


def command(opcode, answer="complete"):
    """A handler runs after its answer: "status", "complete", or "address", which repeats that."""

    def register(handler):
        HANDLERS[opcode] = answer, handler
        return handler

    return register


class Radio:
    def __init__(self, address="B8:27:EB:00:00:01"):
        self.built_in_address = address
        self.devices = []
        self.lock = threading.RLock()
        self.port = None
        self.was_discoverable = False
        self.searches = 0
        self.reset()

    def power_on(self, port):
        """Serves a socket until QEMU closes its end."""
        with self.lock:
            self.port, self.address = port, packed(self.built_in_address)
            self.reset()
        threading.Thread(target=self.serve, args=[port], daemon=True).start()

    def serve(self, port):
        received = b""
        with port:
            while True:
                if select.select([port], [], [], 0.2)[0]:
                    try:
                        more = port.recv(4096)
                    except ConnectionError:
                        return
                    if not more:
                        return
                    with self.lock:
                        received = self.take_packets(received + more)
                else:
                    with self.lock:
                        self.listen()

    def take_packets(self, data):
        """Returns what is left."""
        while len(data) >= (start := 4 if data[:1] == bytes([COMMAND]) else 5):
            end = start + int.from_bytes(data[3:start], "little")
            if len(data) < end:
                break
            take = self.take_command if data[0] == COMMAND else self.take_data
            take(unpack_from("<H", data, 1)[0], data[start:end])
            data = data[end:]
        return data

    def take_command(self, opcode, body):
        answer, handler = HANDLERS.get(opcode, ("complete", None))
        if answer == "status":
            self.event(0x0F, b"\0\1" + words(opcode))
        else:
            result = body[:6] if answer == "address" else self.reading(opcode, body)
            self.event(0x0E, b"\1" + words(opcode) + b"\0" + result)
        if handler:
            handler(self, body)

    def reading(self, opcode, body):
        if opcode == 0x1004:
            return body + b"\1" + (bytes([self.host_features]) + bytes(7) if body[0] else FEATURES)
        return self.address if opcode == 0x1009 else READINGS.get(opcode, b"")

    def take_data(self, handle, frame):
        self.event(0x13, b"\1" + words(handle & 0xFFF, 1))
        device = self.by_handle(words(handle & 0xFFF))
        if device.is_connected:
            device.receive(unpack_from("<H", frame, 2)[0], frame[4:])

    def write(self, packet):
        try:
            self.port.sendall(packet)
        except OSError:  # the power has been cut
            pass

    def event(self, code, body):
        self.write(bytes([EVENT, code, len(body)]) + body)

    def send(self, device, channel, data):
        start = unpack_from("<H", self.handle(device))[0] | 0x2000
        self.write(bytes([DATA]) + words(start, len(data) + 4, len(data), channel) + data)

    def handle(self, device):
        return words(self.devices.index(device) + 1)

    def by_handle(self, body):
        return self.devices[unpack_from("<H", body)[0] - 1]

    def by_address(self, body):
        return next(device for device in self.devices if packed(device.address) == body[:6])

    @command(0x0C03)
    def reset(self, _=None):
        self.scans = self.host_features = 0
        self.inquiry_ends = self.awaited = None
        self.is_scanning = False
        for device in self.devices:
            device.is_connected = False

    @command(0xFC01)
    def write_address(self, body):
        self.address = body

    @command(0x0C56)
    def write_simple_pairing_mode(self, body):
        self.host_features = self.host_features & ~1 | body[0]

    @command(0x0C6D)
    def write_le_host_support(self, body):
        self.host_features = self.host_features & ~2 | body[0] << 1

    @command(0x0C1A)
    def write_scan_enable(self, body):
        self.scans = body[0]
        self.was_discoverable |= bool(self.scans & INQUIRY_SCAN)

    @command(0x200A)
    def le_set_advertising(self, body):
        self.was_discoverable |= bool(body[0])

    # Searching

    @command(0x0401, "status")
    def inquiry(self, body):
        self.searches += 1
        self.inquiry_ends = time.monotonic() + 1.28 * body[3]

    @command(0x0402)
    def cancel_inquiry(self, _):
        self.inquiry_ends = None

    @command(0x200B)
    def le_set_scan_parameters(self, body):
        self.searches += body[0]  # a passive scan only waits for paired devices

    @command(0x200C)
    def le_set_scan_enable(self, body):
        self.is_scanning = bool(body[0])

    def listen(self):
        for device in [device for device in self.devices if not device.is_connected]:
            address = packed(device.address)
            if not device.is_low_energy and device.is_pairing and self.inquiry_ends:
                found = address + b"\1\0" + device.kind + bytes(2) + pack("b", -50)
                self.event(0x2F, b"\1" + found + device.introduction().ljust(240, b"\0"))
            elif device.is_low_energy and device.is_on and self.awaited == address:
                self.le_connect(device)
            elif device.is_low_energy and device.is_on and self.is_scanning:
                data = device.introduction()
                self.event(0x3E, b"\2\1\0\0" + address + bytes([len(data)]) + data + pack("b", -50))
        if self.inquiry_ends and time.monotonic() > self.inquiry_ends:
            self.inquiry_ends = None
            self.event(0x01, b"\0")

    # Connections

    def complete_connection(self, device, status):
        self.event(0x03, bytes([status]) + self.handle(device) + packed(device.address) + b"\1\0")
        if not status:
            device.connect()

    @command(0x0405, "status")
    def create_connection(self, body):
        device = self.by_address(body)
        device.is_caller = False
        self.complete_connection(device, 0 if device.is_on else PAGE_TIMEOUT)

    def call(self, device):
        device.is_caller = True
        if self.scans & PAGE_SCAN:
            self.event(0x04, packed(device.address) + device.kind + b"\1")
        else:
            device.refusals += 1

    @command(0x0409, "status")
    def accept_connection(self, body):
        self.complete_connection(self.by_address(body), 0)

    @command(0x040A, "status")
    def reject_connection(self, body):
        self.by_address(body).refusals += 1
        self.complete_connection(self.by_address(body), body[6])

    @command(0x0406, "status")
    def disconnect(self, body):
        self.hang_up(self.by_handle(body), LOCAL_ENDED)

    def hang_up(self, device, reason=REMOTE_ENDED):
        if device.is_connected:
            device.is_connected = False
            self.event(0x05, b"\0" + self.handle(device) + bytes([reason]))

    @command(0x0419, "status")
    def remote_name(self, body):
        self.event(0x07, b"\0" + body[:6] + self.by_address(body).name.encode().ljust(248, b"\0"))

    @command(0x041B, "status")
    def remote_features(self, body):
        self.event(0x0B, b"\0" + body + FEATURES)
        # By now the kernel is ready to hear from a device that has called.
        if self.by_handle(body).is_caller:
            self.authenticate(body)

    @command(0x041C, "status")
    def remote_extended_features(self, body):
        self.event(0x23, b"\0" + body + b"\1\1" + bytes(7))

    @command(0x041F, "status")
    def clock_offset(self, body):
        self.event(0x1C, b"\0" + body + bytes(2))

    @command(0x200D, "status")
    def le_create_connection(self, body):
        self.awaited, self.own_address_type = body[6:12], body[12]

    @command(0x200E)
    def le_cancel_connection(self, _):
        if self.awaited:
            self.event(0x3E, bytes([1, NO_CONNECTION, 0, 0, 0, 0]) + self.awaited + bytes(7))
        self.awaited = None

    def le_connect(self, device):
        link = self.handle(device) + b"\0\0" + self.awaited + words(24, 0, 200) + b"\0"
        self.awaited = None
        self.event(0x3E, b"\1\0" + link)
        device.connect()

    @command(0x2016, "status")
    def le_remote_features(self, body):
        self.event(0x3E, b"\4\0" + body + READINGS[0x2003])

    # Keys

    @command(0x0411, "status")
    def authenticate(self, body):
        self.event(0x17, packed(self.by_handle(body).address))

    def end_authentication(self, device, status):
        device.refusals += bool(status)
        if not device.is_caller:
            self.event(0x06, bytes([status]) + self.handle(device))
        elif status:
            self.hang_up(device, status)
        else:
            self.encrypt(self.handle(device))
            device.open_channels()

    @command(0x040B, "address")
    def link_key(self, body):
        device = self.by_address(body)
        self.end_authentication(device, 0 if body[6:] == device.key else KEY_MISSING)

    @command(0x040C, "address")
    def no_link_key(self, body):
        device = self.by_address(body)
        if not device.is_pairing:
            self.end_authentication(device, KEY_MISSING)
            return
        if device.is_caller:
            self.tell_capability(body)
        self.event(0x31, body)

    def tell_capability(self, body):
        """It has no display and no keys, and wants a bond."""
        self.event(0x32, body[:6] + b"\3\0\4")

    @command(0x042B, "address")
    def capability(self, body):
        if not self.by_address(body).is_caller:
            self.tell_capability(body)
        self.event(0x33, body[:6] + bytes(4))

    @command(0x042C, "address")
    def confirm(self, body):
        device = self.by_address(body)
        device.key, device.is_pairing = os.urandom(16), False
        self.event(0x36, b"\0" + body)
        self.event(0x18, body + device.key + b"\4")
        self.end_authentication(device, 0)

    @command(0x042D, "address")
    @command(0x0434, "address")
    def refuse_pairing(self, body):
        self.event(0x36, bytes([AUTHENTICATION_FAILURE]) + body[:6])
        self.end_authentication(self.by_address(body), AUTHENTICATION_FAILURE)

    @command(0x0413, "status")
    def encrypt(self, body, status=0):
        self.event(0x08, bytes([status]) + body[:2] + bytes([not status]))

    @command(0x2019, "status")
    def le_encrypt(self, body):
        device = self.by_handle(body)
        self.encrypt(body, 0 if device.is_pairing_now or body[12:] == device.key else KEY_MISSING)
        device.give_key()
