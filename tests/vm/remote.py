"""A television's remote, on the kernel's vivid driver: an HDMI output wired to an HDMI input."""
from cabinet import RIGHT, Cabinet
from machine import wait_for

VIVID = "vivid n_devs=1 node_types=0x101 num_inputs=1 input_types=3 num_outputs=1 output_types=1"
OUR_SOCKET = "1.0.0.0"


class Remote(Cabinet):
    def television(self, arguments):
        return self.sh(f"cec-ctl --skip-info --device 0 {arguments}")

    def press(self, key):
        self.television(f"--to 4 --user-control-pressed ui-cmd={key} --user-control-released")

    def our_adapter(self):
        return self.sh("cec-ctl --device 1")

    def test_it_plays_and_cannot_switch_the_cabinet_off(self):
        self.sh(f"modprobe {VIVID} && udevadm settle")
        self.addCleanup(self.sh, "systemctl stop chip8-arcade && rmmod vivid")
        self.television("--tv")
        wait_for("an address", self.our_adapter, lambda seen: "4 (Playback Device 1)" in seen)
        self.assertIn("CHIP-8 arcade", self.television("--to 4 --give-osd-name"))
        self.assertIn("pwr-state: on", self.television("--to 4 --give-device-power-status"))
        self.television(f"--set-stream-path phys-addr={OUR_SOCKET}")
        self.assertIn(f"phys-addr: {OUR_SOCKET}", self.television("--request-active-source"))

        node = self.sh("ls -d /sys/bus/cec/devices/cec1/../rc/*/input*/event* | tail -n 1")
        self.wait_until_heard(["/dev/input/" + node.rpartition("/")[2]])
        self.press("power")
        self.choose(self, "Block")
        self.press("select")
        self.expect("game Block")
        self.press("right")
        self.see_block(RIGHT)
        self.press("back")
        self.expect("pause Block")
        self.machine.screen().save(self.machine.results / "remote.png")
        self.assertNotIn("Power key", self.sh("journalctl -q -b -u systemd-logind"))

        self.sh("systemctl stop chip8-arcade")
        self.assertRegex(self.our_adapter(), r"Logical Addresses *: 0")
