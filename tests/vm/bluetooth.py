"""Bluetooth pads on a PC, with the real kernel and bluetoothd. pc.py runs FirstPad. By itself, this
runs the rest, in the order given, on a PC that has never had a controller."""
import re
import unittest

from cabinet import CONFIG, RESULTS, RIGHT, START, STATE, Cabinet
from machine import InstalledPC, wait_for
from pads import SNES_CLONE
from radio import PAGE_SCAN
from wireless import KEYBOARD_REPORTS, PAD_REPORTS, PHONE, SPEAKER, Classic, LowEnergy

AUTO = 'bluetooth = { pairing = "auto"; };\n'
LOCKED = "kiosk = { locked = true; attract_after = 0; };\n"
# Player 2 can only move the block to the left.
TWO_PLAYERS = 'games = ({ rom = "block.8o"; keys = { player2Right = 7; }; });\n'
ATTACH = "/usr/bin/btattach --bredr /dev/ttyS2"


class PairingSteps:
    def wait_for_pairing(self, pad):
        self.wait_for_journal(f"({pad.address}) is paired")

    def nodes_of(self, pad):
        devices = self.sh("cat /proc/bus/input/devices")
        numbers = re.findall(rf"Uniq={pad.address.lower()}\n.*(event\d+)", devices)
        return [f"/dev/input/{number}" for number in numbers]

    def reconnect(self, pad):
        if not pad.is_low_energy:
            wait_for("the radio to take calls", lambda: self.machine.radio.scans & PAGE_SCAN)
        pad.switch_on()
        self.wait_until_heard(wait_for(f"{pad.name} to connect", lambda: self.nodes_of(pad)))

    def is_pairable(self):
        return self.sh("busctl get-property org.bluez /org/bluez/hci0 org.bluez.Adapter1 Pairable")

    def assert_closed(self):
        wait_for("the adapter to close", self.is_pairable, "b false".__eq__)
        self.assertFalse(self.machine.radio.was_discoverable)


class FirstPad(PairingSteps, Cabinet):
    def test_a_pad_pairs_with_no_other_controller_plays_and_comes_back(self):
        self.machine.unplug("usb-kbd")
        self.addCleanup(self.machine.plug, "usb-kbd")
        phone = Classic(self.machine, "Phone", "E4:17:D8:00:00:02", PHONE)
        pad = Classic(self.machine, "Sofa Pad", "E4:17:D8:00:00:01")
        for device in phone, pad:
            device.start_pairing()
        self.sh(f"systemd-run --unit radio {ATTACH}")
        self.addCleanup(self.sh, "systemctl stop bluetooth radio")
        self.reload(AUTO)
        self.wait_for_pairing(pad)
        self.play(pad)
        self.assert_closed()
        self.assertIsNone(phone.key)

        pad.switch_off()
        self.expect("pause Block")
        self.reconnect(pad)
        pad.press("start", "left")
        self.see_block(START)


class BarePC(InstalledPC):
    """Has a radio from its first boot, and no keyboard."""

    before_boot = InstalledPC.before_boot + f"""
        echo '{AUTO}' >{CONFIG}
        cd /etc/systemd/system
        printf '[Service]\\nExecStart={ATTACH}\\n' >radio.service
        ln -s ../radio.service multi-user.target.wants
    """

    def hardware(self):
        words = super().hardware()
        keyboard = words.index("usb-kbd,id=usb-kbd")
        return words[:keyboard - 1] + words[keyboard + 1:]


class Sofa(PairingSteps, Cabinet):
    """Each test carries on from the one before."""

    @classmethod
    def switch_on(cls):
        cls.start_machine(BarePC, "amd64")
        # The second has the lower address, and the first is a keyboard as well as a pad.
        reports = PAD_REPORTS + KEYBOARD_REPORTS
        cls.first = Classic(cls.machine, "First Pad", "E4:17:D8:00:00:09", reports=reports)
        cls.second = LowEnergy(cls.machine, "Second Pad", "E4:17:D8:00:00:01")
        cls.stranger = Classic(cls.machine, "Stranger", "E4:17:D8:00:00:02")
        cls.speaker = Classic(cls.machine, "Speaker", "E4:17:D8:00:00:03", SPEAKER)

    def start_afresh(self):
        pass

    def keep(self, name):
        self.sh("sleep 0.5")
        self.machine.screen().save(RESULTS / f"{name}.png")

    def restart(self, settings):
        self.configure(settings + TWO_PLAYERS)
        self.sh(f"systemctl stop chip8-arcade && rm -rf {STATE}/*.json {STATE}/saves")
        self.sh("systemctl start chip8-arcade")
        self.expect("menu Another")
        self.wait_until_heard(self.nodes_of(self.first) + self.nodes_of(self.second))

    def play_as_two(self):
        self.restart(AUTO)
        self.play(self.first)
        self.second.press("right")
        self.see_block(START)
        self.first.press("right")
        self.see_block(RIGHT)

    def call_in_vain(self, pad):
        refusals = pad.refusals
        pad.switch_on()
        wait_for("a refusal", lambda: pad.refusals > refusals)

    def see_stranger_refused(self):
        searches = self.machine.radio.searches
        self.stranger.start_pairing()
        self.call_in_vain(self.stranger)
        self.sh("sleep 5")  # an invitation would have begun
        self.assertEqual((self.stranger.key, self.machine.radio.searches), (None, searches))
        self.assert_closed()
        self.stranger.switch_off()

    def test_1_a_classic_pad_pairs_at_the_first_boot_and_plays(self):
        self.speaker.start_pairing()
        wait_for("a search", lambda: self.machine.radio.searches > 1)
        self.keep("invitation")
        self.assertEqual(self.is_pairable(), "b false")
        self.first.start_pairing()
        self.wait_for_pairing(self.first)
        self.keep("paired")
        for status in "page Jamfall", "game Jamfall":
            self.first.press("a")
            self.expect(status)
        self.assertIsNone(self.speaker.key)

    def test_2_an_le_pad_is_added_from_options_as_player_2(self):
        self.restart(AUTO)
        self.open_row(self.first, "options", "Bluetooth pads")
        self.expect("bluetooth")
        self.second.start_pairing()
        wait_for("it to be heard", lambda: "00_00_01" in self.sh("busctl tree org.bluez"))
        self.choose(self.first, "Second Pad")
        self.keep("found")
        self.first.press("a")
        self.wait_for_pairing(self.second)
        self.sh("sleep 6")  # for the notice to go
        self.keep("two-pads")
        self.play_as_two()

    def test_3_both_return_after_a_restart_of_bluetoothd_and_a_reboot(self):
        for restart in "systemctl restart bluetooth", "reboot":
            for pad in self.first, self.second:
                pad.switch_off()
            self.expect("pause Block")
            if restart == "reboot":
                self.machine.start("run", restart)
                self.machine.wait_for_boot()
            else:
                self.sh(restart)
            for pad in self.second, self.first:
                self.reconnect(pad)
            self.play_as_two()

    def test_4_a_pad_with_keys_neither_switches_console_nor_types(self):
        control_alt, f2, z = 0b101, 0x3B, 0x1D
        self.assertEqual(len(self.nodes_of(self.first)), 2)
        self.first.tap(2, bytes([control_alt, f2]))
        self.first.press("left")
        self.see_block(START)
        self.assertEqual(self.sh("fgconsole"), "1")
        self.sh("chvt 2")
        self.see_login_prompt(2)
        self.first.tap(2, bytes([0, z]))
        wait_for("the arcade to come back", lambda: self.sh("fgconsole"), "1".__eq__)
        self.assertRegex(self.sh("cat /dev/vcs2"), "login:$")

    def test_5_a_stranger_is_refused_outside_the_window_and_on_a_locked_kiosk(self):
        self.see_stranger_refused()
        self.restart(AUTO + LOCKED)
        for pad in self.first, self.second:
            pad.switch_off()
        self.see_stranger_refused()

    def test_6_a_pad_that_has_lost_its_key_pairs_again_as_the_same_player(self):
        self.first.start_pairing()
        self.restart(AUTO)
        self.wait_for_pairing(self.first)
        self.reconnect(self.second)
        self.play_as_two()

    def test_7_a_forgotten_pad_does_not_return(self):
        self.restart("")
        cable = self.plug(SNES_CLONE)
        self.open_row(cable, "options", "Bluetooth pads")
        self.expect("bluetooth")
        for pad in self.first, self.second:
            self.choose(cable, pad.name)
            cable.press("a", "a")
            wait_for(f"{pad.name} to go", lambda: not pad.is_connected)
        wait_for("no bonds", lambda: self.sh("find /var/lib/bluetooth -name info"), "".__eq__)
        self.call_in_vain(self.first)
        self.sh("sleep 5")
        self.assertEqual(self.nodes_of(self.first) + self.nodes_of(self.second), [])
        cable.press("start")
        self.assert_closed()

    def test_8_it_starts_and_plays_while_bluetooth_is_stalled_blocked_or_gone(self):
        rfkill = "/sys/class/bluetooth/hci0/rfkill*/soft"
        for mishap, cause in [
            ("systemctl kill --signal STOP bluetooth", "does not answer"),
            (f"systemctl kill --signal CONT bluetooth; echo 1 | tee {rfkill}", "rfkill"),
            ("systemctl stop bluetooth", "is not running"),
            ("systemctl stop radio", "no Bluetooth adapter"),
        ]:
            self.sh(mishap)
            self.restart(AUTO)
            self.play().unplug()
            self.assertIn(cause, self.sh("chip8-arcade doctor", check=False))
            self.assertEqual(self.service("NRestarts"), "0")


def load_tests(loader, *_):
    return loader.loadTestsFromTestCase(Sofa)


if __name__ == "__main__":
    unittest.main(verbosity=2, failfast=True)
