"""The card's Bluetooth, through the kernel's driver for the Pi's own radio."""
from bluetooth import PairingSteps
from cabinet import RESULTS, STATE
from machine import wait_for
from new_card import NewCard
from radio import packed
from wireless import Classic

FROM_SERIAL_NUMBER = "B8:27:EB:A4:CA:DE"


class Wireless(PairingSteps, NewCard):
    def tearDown(self):
        log = self.sh("journalctl -o short-monotonic")
        (RESULTS / f"{self._testMethodName}.log").write_text(log)

    def pair_first_pad(self):
        pad = Classic(self.card, "Sofa Pad", "E4:17:D8:00:00:01")
        pad.start_pairing()
        self.boot()
        self.wait_for_pairing(pad)
        return pad

    def play_after_boot(self, pad):
        self.boot()
        self.reconnect(pad)
        self.expect("wall")
        pad.press("a")
        self.expect("page")

    def test_a_board_with_no_address_keeps_its_pad_through_a_power_cut_and_a_backup(self):
        self.card.radio.built_in_address = "AA:AA:AA:AA:AA:AA"
        pad = self.pair_first_pad()
        self.card.cut_power()
        self.card.put("backup.txt", "")
        self.play_after_boot(pad)
        self.assertEqual(self.card.radio.address, packed(FROM_SERIAL_NUMBER))
        self.assertEqual(self.failed_units(), [])
        log = self.sh("journalctl")
        self.assertIn("BCM43430A1 'brcm/BCM43430A1.hcd' Patch", log)
        self.assertLess(log.index("Started chip8-arcade.service"), log.index("Bluetooth: Core"))
        networking = self.sh("find /usr/lib/modules -path '*/net/*' -type f -printf '%f '")
        self.assertEqual(set(networking.split()), {"bluetooth.ko", "hidp.ko", "rfkill.ko"})
        self.card.cut_power()

        archive = self.card.get("saves.tar.gz")
        self.card.flash(self.image)
        self.card.put("saves.tar.gz", archive)
        self.play_after_boot(pad)
        self.sh("systemctl restart chip8-arcade")
        self.assertEqual(self.sh(f"find {STATE}/bluetooth ! -user root"), "")
        self.assertFalse(self.card.radio.was_discoverable)

    def test_a_board_with_a_shared_address_gets_its_own_and_pairs_though_saving_is_off(self):
        self.card.radio.built_in_address = "43:45:C0:00:1F:AC"
        self.card.ruin_saves()
        self.pair_first_pad()
        self.assertEqual(self.card.radio.address, packed(FROM_SERIAL_NUMBER))
        wait_for("a warning", self.journal, lambda journal: "Saving is off" in journal)
