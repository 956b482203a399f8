libarcade_a_SOURCES += \
	src/library/choices.h \
	src/library/detect.c src/library/detect.h \
	src/library/identify.c src/library/identify.h \
	src/library/identify_name.c src/library/identify_name.h \
	src/library/metadata.c src/library/metadata.h \
	src/library/metadata_field.c src/library/metadata_field.h \
	src/library/metadata_record.c src/library/metadata_record.h \
	src/library/rom.c src/library/rom.h \
	src/library/rom_pack.c src/library/rom_pack.h

chip8_arcade_SOURCES += \
	src/app/info.c \
	src/app/rom_options.c src/app/rom_options.h
