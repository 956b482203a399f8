"""What reaches the kernel's console, and how the owner gets to a login and back."""
import pads
from cabinet import RIGHT, START, Cabinet, slow
from machine import wait_for
from picture import Picture

LOCKED = """kiosk = { locked = true; unlock_code = [ "left", "left", "b" ];
    attract_after = 0; abandon_after = 0; };"""


class Consoles(Cabinet):
    def setUp(self):
        super().setUp()
        self.addCleanup(self.sh, "chvt 1")

    def go_to_login(self):
        self.sh("systemctl try-restart getty@tty2")  # a new one has nothing typed at it
        self.machine.type("ctrl", "alt", "f2")
        wait_for("the second console", lambda: self.sh("fgconsole"), "2".__eq__)
        self.see_login_prompt(2)

    def typed_at_login(self):
        return self.sh("cat /dev/vcs2").partition("login:")[2].strip()

    def press_sysrq(self):
        """Alt+SysRq+S does no harm, and the kernel logs it."""
        self.machine.type("alt", "print", "s")

    def sysrq_count(self):
        return self.sh("dmesg").count("sysrq: Emergency Sync")

    def test_ctrl_alt_f2_leads_to_a_login_and_back(self):
        self.play(self.keyboard())
        self.go_to_login()
        self.machine.type("p")
        wait_for("the key to be typed", self.typed_at_login, "p".__eq__)
        self.expect("pause Block")
        self.machine.type("ctrl", "alt", "f1")
        self.see("pause", Picture.is_painted, True)
        self.machine.type("p")
        self.see_block(RIGHT)

    @slow
    def test_ctrl_and_alt_do_not_stick_when_the_arcade_takes_the_keyboard_back(self):
        self.keyboard()
        self.go_to_login()
        self.machine.set_keys(True, "ctrl", "alt", "f1")
        self.see("menu", Picture.is_painted, True)
        self.machine.set_keys(False, "f1", "alt", "ctrl")
        self.sh("chvt 2")
        self.machine.type("z")
        wait_for("the key to be typed", self.typed_at_login, "z".__eq__)

    @slow
    def test_an_ipac_alone_drives_no_console(self):
        self.machine.unplug("usb-kbd")
        self.addCleanup(self.machine.plug, "usb-kbd")
        wait_for("no keyboard", lambda: "QEMU" not in self.sh("cat /proc/bus/input/devices"))
        pid = self.service("MainPID")
        panel = self.play(self.plug(pads.IPAC))
        for model in pads.OLD_IPAC, pads.IPAC:
            panel.unplug()
            self.expect("pause Block")
            panel = self.plug(model)
            panel.press("start")
            self.expect("game Block")
            # To a console, these are Alt+Left, Ctrl+C and Alt+Right.
            panel.press("b+left")
            self.see_block(START)
            panel.press("a+seventh", "b+right")
            self.see_block(RIGHT)
        self.assertEqual(self.sh("fgconsole"), "1")
        self.assertEqual(self.service("MainPID"), pid)

    @slow
    def test_a_pad_brings_the_arcade_back_and_types_nothing_at_the_login(self):
        self.play(self.keyboard())
        for model in pads.IPAC, pads.SNES_CLONE:
            pad = self.plug(model)
            self.go_to_login()
            pad.press("start")
            self.see("back", Picture.is_painted, True)
            self.assertEqual(self.typed_at_login(), "")
            self.assertRegex(self.service("StatusText"), "^pause Block")

    @slow
    def test_a_locked_kiosk_has_no_way_out_but_its_code(self):
        self.reload(LOCKED)
        self.wait_for_journal("reloaded")
        keyboard, before = self.keyboard(), self.sysrq_count()
        self.machine.type("ctrl", "alt", "f2")
        self.press_sysrq()
        self.machine.type("ctrl", "alt", "delete")
        self.play(keyboard)
        self.assertEqual(self.sh("fgconsole"), "1")
        self.assertEqual(self.sysrq_count(), before)

        self.machine.type("p")
        self.expect("pause Block")
        for key in "left", "left", "b":
            self.machine.type(key)
        self.go_to_login()
        self.press_sysrq()
        wait_for("SysRq to work", self.sysrq_count, (before + 1).__eq__)

    @slow
    def test_a_keyboard_that_cannot_be_read_stays_with_the_console_unless_locked(self):
        self.addCleanup(self.sh, "chmod 660 /dev/input/event*")
        self.configure(LOCKED)
        self.sh("chmod 600 /dev/input/event* && systemctl restart chip8-arcade")
        self.wait_for_journal("Permission denied")
        self.machine.screen().save(self.machine.results / "no-input.png")
        self.assertEqual(self.machine.call("console"), ["graphics", "muted"])
        self.reload("")
        wait_for("the keyboard", lambda: self.machine.call("console")[1], "typing".__eq__)
        self.go_to_login()
