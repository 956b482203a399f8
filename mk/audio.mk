libarcade_a_SOURCES += \
	src/device/audio.c src/device/audio.h \
	src/device/audio_card.c src/device/audio_card.h \
	src/device/audio_queue.c src/device/audio_queue.h
