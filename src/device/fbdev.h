/* Framebuffer nodes: what they are, which to use, and their memory. The mode is taken as found,
 * because the drivers that matter refuse or quietly ignore any change. */
#pragma once

#include <linux/fb.h>

#include "base/error.h"
#include "render/surface.h"

#define FBDEV_FOLDER "/dev"

enum {
	FBDEV_MAX_PAGES = 2
};

enum fbdev_state {
	FBDEV_USABLE,
	FBDEV_ABSENT,
	FBDEV_UNPLUGGED, /* the node is there, but its monitor is not */
	FBDEV_FORBIDDEN,
	FBDEV_BROKEN,
	FBDEV_UNSUPPORTED,
};

struct fbdev_info {
	char path[256];
	enum fbdev_state state;
	struct error error;	/* unless usable */
	char id[17];		/* the driver's name for it; "" if it could not be asked */
	struct surface surface; /* the part that the monitor shows, with no pixels */
	uint32_t pages;		/* whole pictures that it has room for, and can pan between */
	uint32_t page;		/* the one on view */
	size_t page_size;
	size_t first_pixel; /* of the first page, in bytes into the mapping */
	size_t mapping_size;
	uint64_t last_hot_plug;
	struct fb_var_screeninfo mode; /* with the offsets of the first page */
	bool is_panel;		       /* on a slow bus, with a memory of its own */
	bool needs_flush; /* what is written reaches the display only some time later */
	bool is_vc4;	  /* the Raspberry Pi's HDMI driver */
};

enum fbdev_change {
	FBDEV_SAME,
	FBDEV_DISTURBED,   /* the same mode, but after a hot-plug or someone else's pan */
	FBDEV_NEW_MODE,	   /* or another monitor, in the same memory */
	FBDEV_GONE,	   /* removed, replaced, or given other memory */
	FBDEV_MEMORY_LOST, /* writing to it gave a bus error */
};

struct fbdev {
	struct fbdev_info info;
	int fd;
	uint8_t *mapping;
};

/* Looks at /dev/fbN, for N below FB_MAX. */
void fbdev_inspect(uint32_t number, struct fbdev_info *info);
/* The best display for "auto", a path or an id. On failure `chosen` says what stood in the way. */
bool fbdev_choose(const char *device, struct fbdev_info *chosen);

/* Takes it for this arcade alone. NULL on failure. */
struct fbdev *fbdev_map(const char *path, struct error *error);
void fbdev_unmap(struct fbdev *fbdev);
/* If it is the same, `page` becomes the one on view. */
enum fbdev_change fbdev_check(const struct fbdev *fbdev, uint32_t *page);
/* Whether that page is on view now, or will be at the next vertical blank. */
bool fbdev_pan(const struct fbdev *fbdev, uint32_t page);
/* Makes sure of which page is on view, and returns it. `page` is the one that should be. */
uint32_t fbdev_reset(const struct fbdev *fbdev, uint32_t page);
/* Where the driver can. */
void fbdev_set_power(const struct fbdev *fbdev, bool on);
