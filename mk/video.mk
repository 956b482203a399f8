libarcade_a_SOURCES += \
	src/render/box.h src/render/turn.h \
	src/render/damage.c src/render/damage.h \
	src/render/font.c src/render/font.h \
	src/render/png.c src/render/png.h \
	src/render/renderer.c src/render/renderer.h \
	src/render/scaler.c src/render/scaler.h \
	src/render/scene.c src/render/scene.h \
	src/render/surface.c src/render/surface.h
