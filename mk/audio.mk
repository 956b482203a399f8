libarcade_a_SOURCES += \
	src/device/audio.c src/device/audio.h \
	src/device/audio_card.c src/device/audio_card.h \
	src/device/audio_queue.c src/device/audio_queue.h

unit_tests += tests/unit/audio
tests_unit_audio_SOURCES = tests/unit/audio.c tests/unit/fake_alsa.c tests/unit/fake_alsa.h
tests_unit_audio_LDFLAGS = $(AM_LDFLAGS) $(audio_fakes:%=-Wl,--wrap=%)
audio_fakes = log_warning sd_event_source_set_time_relative snd_card_next \
	snd_ctl_open snd_ctl_close snd_ctl_card_info snd_ctl_card_info_get_id \
	snd_ctl_card_info_get_driver snd_ctl_card_info_get_name \
	snd_pcm_open snd_pcm_close snd_pcm_info snd_pcm_info_get_card snd_pcm_set_params \
	snd_pcm_get_params snd_pcm_prepare snd_pcm_state snd_pcm_start snd_pcm_avail snd_pcm_writei

chip8_arcade_SOURCES += src/app/doctor_sound.c
