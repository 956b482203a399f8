"""A computer in QEMU: its monitor on one socket, and agent.py on another."""
import base64
import itertools
import json
import os
import shutil
import socket
import subprocess
import tempfile
import time
import zlib
from pathlib import Path

from picture import Picture
from radio import Radio

HERE = Path(__file__).resolve().parent
# A boot takes this long only on a host that is overloaded.
ANSWER_SECONDS = 720
# Only a failing test waits this long.
PATIENCE = int(os.environ.get("VM_PATIENCE", 240))
TOOLS = dict(os.environ, PATH=os.environ["PATH"] + ":/usr/sbin:/sbin")

QUICK_BOOT = "quiet mitigations=off nokaslr cryptomgr.notests audit=0 lsm=capability"
# hot_plugs.py loads the driver of the PC's second display.
HOT_PLUGS = "modprobe.blacklist=virtio_gpu drm_kms_helper.drm_fbdev_overalloc=200"
# Nothing here needs them, and each takes an emulated second.
MASKED_UNITS = [
    *(f"modprobe@{name}.service" for name in ("configfs", "dm_mod", "efi_pstore", "fuse", "loop")),
    *(f"{name}.mount" for name in ("dev-hugepages", "sys-kernel-debug", "sys-kernel-tracing")),
    *("systemd-random-seed.service", "systemd-binfmt.service", "serial-getty@.service"),
]

AGENT_UNIT = "[Service]\nExecStart=/usr/bin/python3 -BS /opt/agent.py\n"


def tool(*command, **options):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, env=TOOLS, **options).stdout


def wait_for(what, observe, accept=bool):
    """Returns the first observation that is accepted."""
    deadline = time.monotonic() + PATIENCE
    pause = 0.05
    while not accept(seen := observe()):
        if time.monotonic() > deadline:
            raise AssertionError(f"waited in vain for {what}; last saw {seen!r}")
        # Looking keeps the guest busy, and its clock runs slow while it is.
        time.sleep(pause)
        pause = min(pause * 1.5, 1)
    return seen


class Channel:
    """Lines of JSON on a socket that QEMU inherits."""

    def __init__(self):
        self.ours, self.theirs = socket.socketpair()
        self.ours.settimeout(max(ANSWER_SECONDS, PATIENCE))
        self.lines = self.ours.makefile("rb")

    def send(self, message):
        self.ours.sendall(json.dumps(message).encode() + b"\n")

    def receive(self, wanted):
        for line in self.lines:
            try:
                message = json.loads(line)
            except ValueError:  # a boot loader's talk, or a line that a power cut broke off
                continue
            if wanted(message):
                return message
        raise AssertionError("QEMU has gone")

    def close(self):
        self.lines.close()
        self.ours.close()


class Machine:
    serial_ports = "console", "agent"

    def __init__(self, results):
        """Logs and screendumps go to `results`."""
        self.scratch = tempfile.TemporaryDirectory(prefix="chip8-arcade-vm.")
        self.folder = Path(self.scratch.name)
        self.results = results
        self.numbers = itertools.count()
        self.process = None
        self.radio = Radio()

    def power_on(self):
        self.start_qemu()
        self.wait_for_boot()

    def start_qemu(self):
        self.monitor, self.agent = Channel(), Channel()
        air, radio = socket.socketpair()
        self.radio.power_on(air)
        sockets = self.monitor.theirs, self.agent.theirs, radio
        self.process = subprocess.Popen(
            [
                *self.hardware(),
                # Time follows the instructions run, so a busy host does not trip the watchdog.
                *("-icount", "shift=2"),
                *("-nic", "none", "-display", "none"),
                *("-chardev", f"socket,id=monitor,fd={sockets[0].fileno()}"),
                *("-chardev", f"socket,id=agent,fd={sockets[1].fileno()}"),
                *("-chardev", f"socket,id=radio,fd={radio.fileno()}"),
                *("-chardev", f"file,id=console,append=on,path={self.results}/console.log"),
                *("-mon", "monitor,mode=control"),
                *(word for port in self.serial_ports for word in ("-serial", f"chardev:{port}")),
            ],
            stdin=subprocess.DEVNULL,
            pass_fds=[end.fileno() for end in sockets],
            cwd=self.folder,
        )
        for end in sockets:
            end.close()
        self.qmp("qmp_capabilities")

    def cut_power(self):
        """Whatever has not reached the disk is lost."""
        if self.process:
            self.process.kill()
            self.process.wait()
            self.monitor.close()
            self.agent.close()

    def is_off(self):
        return self.process.poll() == 0

    def close(self):
        self.cut_power()
        self.scratch.cleanup()

    def qmp(self, command, **arguments):
        self.monitor.send({"execute": command, "arguments": arguments})
        answer = self.monitor.receive(lambda message: "return" in message or "error" in message)
        assert "error" not in answer, answer
        return answer["return"]

    def receive(self, number):
        return self.agent.receive(lambda message: type(message) is list and message[0] == number)

    def wait_for_boot(self):
        self.receive("booted")
        self.run("modprobe -a evdev uinput && udevadm settle")

    def start(self, function, *arguments):
        """Calls a function of agent.py, which may not live to answer."""
        number = next(self.numbers)
        self.agent.send([number, function, arguments])
        return number

    def call(self, function, *arguments):
        _, result, error = self.receive(self.start(function, *arguments))
        assert error is None, error
        return result

    def run(self, command, check=True):
        status, output = self.call("run", command)
        assert status == 0 or not check, f"{command}: exit status {status}\n{output}"
        return output.strip()

    def read(self, path):
        return zlib.decompress(base64.b64decode(self.call("read", path)))

    def write(self, path, contents):
        contents = contents.encode() if isinstance(contents, str) else contents
        self.call("write", path, base64.b64encode(contents).decode())

    def screen(self, **which):
        """What a monitor would show."""
        self.qmp("screendump", filename="screen.ppm", **which)
        return Picture.from_ppm((self.folder / "screen.ppm").read_bytes())


class Debian(Machine):
    """Runs the system that build-root makes."""

    before_boot = ""

    def __init__(self, architecture, package, results):
        """`package` is at /opt/arcade.deb inside."""
        super().__init__(results)
        self.system = Path(tool(HERE / "build-root", architecture, text=True).strip())
        self.make_initrd(package)
        self.make_disk()

    def make_initrd(self, package):
        overlay = self.folder / "overlay"
        units = overlay / "etc/systemd/system"
        (units / "multi-user.target.d").mkdir(parents=True)
        (units / "multi-user.target.d/agent.conf").write_text("[Unit]\nWants=agent.service\n")
        (units / "agent.service").write_text(AGENT_UNIT)
        for unit in MASKED_UNITS:
            (units / unit).symlink_to("/dev/null")
        (overlay / "opt").mkdir()
        shutil.copy(HERE / "agent.py", overlay / "opt")
        shutil.copy(package, overlay / "opt/arcade.deb")
        (overlay / "opt/before-boot").write_text(self.before_boot)
        names = tool("find", "overlay", cwd=self.folder)
        archive = tool("cpio", "--quiet", "-o", "-H", "newc", input=names, cwd=self.folder)
        initrd = (self.system / "initrd.img").read_bytes()
        (self.folder / "initrd.img").write_bytes(initrd + archive)


class PC(Debian):
    # The radio is idle until a test attaches it.
    serial_ports = "console", "agent", "radio"

    def make_disk(self):
        tool("cp", "--sparse=always", self.system / "root.img", self.folder)

    def hardware(self):
        return [
            *("qemu-system-x86_64", "-M", "q35,i8042=off,sata=off,smbus=off", "-nodefaults"),
            *("-cpu", "qemu64,-svm", "-m", "512", "-vga", "std"),
            *("-kernel", self.system / "vmlinuz", "-initrd", "initrd.img"),
            *("-append", f"disk=/dev/vda console=ttyS0 no_timer_check {QUICK_BOOT} {HOT_PLUGS}"),
            *("-device", "virtio-gpu-pci,id=television,xres=1280,yres=720"),
            *("-vnc", "unix:television.sock,display=television"),
            *("-drive", "id=disk,file=root.img,if=virtio,format=raw,cache=unsafe"),
            *("-device", "qemu-xhci", "-device", "usb-kbd,id=usb-kbd"),
            *("-audiodev", "wav,id=speaker,path=speaker.wav,out.frequency=48000"),
            *("-audiodev", "wav,id=usb-speaker,path=usb-speaker.wav,out.frequency=48000"),
            *("-device", "intel-hda", "-device", "hda-output,audiodev=speaker"),
        ]

    def type(self, *keys):
        """Presses keys of the USB keyboard together, and lets go."""
        self.send_keys([(down, key) for down in (True, False) for key in keys])

    def set_keys(self, down, *keys):
        self.send_keys([(down, key) for key in keys])

    def send_keys(self, changes):
        events = [
            {"type": "key", "data": {"down": down, "key": {"type": "qcode", "data": key}}}
            for down, key in changes
        ]
        self.qmp("input-send-event", events=events)
        # QEMU's keyboard drops what does not fit its queue, and two taps in a frame are one.
        self.run("sleep 0.1")

    def plug(self, driver, **properties):
        self.qmp("device_add", driver=driver, id=driver, **properties)

    def unplug(self, driver):
        self.qmp("device_del", id=driver)


class InstalledPC(PC):
    """Has the package by the time of its first boot, which saves a second one."""

    before_boot = """
        export PATH=/usr/sbin:/usr/bin:/sbin:/bin
        [ ! -e /opt/install.log ] || exit
        mount -t proc proc /proc && mount -t devtmpfs dev /dev
        dpkg -i /opt/arcade.deb >/opt/install.log 2>&1 || cat /opt/install.log
        umount /proc /dev
    """


class Pi(Debian):
    """A Raspberry Pi 3 Model B. U-Boot sets up the framebuffer, as the firmware would."""

    BOOT_MENU = f"""\
label arcade
kernel /vmlinuz
initrd /initrd.img
append disk=/dev/mmcblk0p2 console=ttyAMA0 modprobe.blacklist=vc4,dwc2,hci_uart {QUICK_BOOT}
"""

    def screen(self):
        """QEMU and U-Boot disagree on the order of colours, for the kernel's console too."""
        return super().screen().with_red_and_blue_exchanged()

    def make_disk(self):
        card = self.folder / "card.img"
        card.touch()
        os.truncate(card, 1 << 30)
        tool("sfdisk", "-q", card, input=b"1MiB,99MiB,c,*\n100MiB,,83\n")
        boot = "-i", f"{card}@@1M"
        (self.folder / "extlinux").mkdir()
        (self.folder / "extlinux/extlinux.conf").write_text(self.BOOT_MENU)
        tool("mformat", *boot, "-T", str(99 << 11), "::")
        files = self.system / "vmlinuz", "initrd.img", "extlinux"
        tool("mcopy", *boot, "-s", *files, "::", cwd=self.folder)
        placement = "bs=1M", "seek=100", "conv=sparse,notrunc", "status=none"
        tool("dd", f"if={self.system}/root.img", f"of={card}", *placement)

    def hardware(self):
        return [
            *("qemu-system-aarch64", "-M", "raspi3b", "-kernel", self.system / "u-boot.bin"),
            *("-dtb", self.system / "bcm2837-rpi-3-b.dtb"),
            *("-drive", "file=card.img,if=sd,format=raw,cache=unsafe"),
        ]
