/* Inspects, chooses and maps framebuffer nodes. */
#include "device/fbdev.h"

#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "base/text.h"
#include "device/monitor.h"

enum {
	MAX_SIDE = 16384
};

static bool read_channel(struct fb_bitfield field, uint32_t depth, struct channel *channel)
{
	if (field.length == 0)
		field.offset = 0;
	*channel = (struct channel){ (uint8_t)field.offset, (uint8_t)field.length };
	return field.length <= depth && field.offset <= depth - field.length;
}

static bool read_format(const struct fb_fix_screeninfo *fixed, const struct fb_var_screeninfo *mode,
			struct surface *surface)
{
	uint32_t depth = mode->bits_per_pixel;

	surface->bytes_per_pixel = depth / 8;
	/* A few drivers report an alpha channel that the depth has no room for. */
	if (!read_channel(mode->transp, depth, &surface->alpha))
		surface->alpha = (struct channel){ 0 };
	return (depth == 16 || depth == 24 || depth == 32) &&
	       fixed->type == FB_TYPE_PACKED_PIXELS && fixed->visual == FB_VISUAL_TRUECOLOR &&
	       mode->red.length && mode->green.length && mode->blue.length &&
	       read_channel(mode->red, depth, &surface->red) &&
	       read_channel(mode->green, depth, &surface->green) &&
	       read_channel(mode->blue, depth, &surface->blue);
}

static bool has_id(const struct fbdev_info *info, const char *pattern)
{
	return fnmatch(pattern, info->id, 0) == 0;
}

/* The Raspberry Pi's vc4 shows its memory directly. Most other DRM drivers copy it, 50 ms later,
 * and some of those accept a pan and then show the first page, or black. */
static bool shows_a_copy(const struct fbdev_info *info)
{
	return has_id(info, "*drmfb") && !info->is_vc4;
}

/* A display that someone has panned to between the two is left where it is, with one page. */
static bool has_two_pages(const struct fb_fix_screeninfo *fixed,
			  const struct fb_var_screeninfo *mode, uint64_t stride)
{
	return fixed->ypanstep > 0 && mode->yres % fixed->ypanstep == 0 &&
	       mode->yres_virtual >= 2 * mode->yres && 2 * stride * mode->yres <= fixed->smem_len &&
	       mode->xoffset == 0 && (mode->yoffset == 0 || mode->yoffset == mode->yres);
}

static bool read_geometry(const struct fb_fix_screeninfo *fixed,
			  const struct fb_var_screeninfo *mode, struct mode_size view,
			  struct fbdev_info *info)
{
	struct surface *surface = &info->surface;
	uint64_t size = surface->bytes_per_pixel;
	uint64_t stride = fixed->line_length ? fixed->line_length : mode->xres_virtual * size;
	/* The mapping starts at a page boundary, which the memory need not. */
	size_t lead_in = fixed->smem_start % (unsigned long)sysconf(_SC_PAGESIZE);

	if (!view.width)
		view = (struct mode_size){ mode->xres, mode->yres };
	if (view.width == 0 || view.width > MAX_SIDE || view.height == 0 ||
	    view.height > MAX_SIDE || mode->yoffset > MAX_SIDE || stride < view.width * size)
		return false;

	/* A monitor that came later may be taller than a page, and show part of the second. */
	bool can_flip = view.height <= mode->yres && has_two_pages(fixed, mode, stride);

	info->mode = *mode;
	info->pages = can_flip && !shows_a_copy(info) ? 2 : 1;
	if (info->pages == 2 || info->is_vc4) {
		info->page = mode->yoffset != 0;
		info->mode.yoffset = 0;
	}

	uint64_t first = info->mode.yoffset * stride + mode->xoffset * size;

	info->page_size = (size_t)(stride * mode->yres);
	surface->width = view.width;
	surface->height = view.height;
	surface->stride = (uint32_t)stride;
	info->first_pixel = lead_in + (size_t)first;
	info->mapping_size = lead_in + fixed->smem_len;
	return first + (view.height - 1) * stride + view.width * size <= fixed->smem_len;
}

static void read_id(const struct fb_fix_screeninfo *fixed, struct fbdev_info *info)
{
	char raw[sizeof fixed->id + 1] = "";

	memcpy(raw, fixed->id, sizeof fixed->id);
	text_clean(info->id, sizeof info->id, raw);
	info->is_vc4 = has_id(info, "vc4drmfb");
}

static struct monitor read_monitor(int fd, const struct fb_var_screeninfo *mode,
				   struct fbdev_info *info)
{
	struct stat node = { 0 };

	fstat(fd, &node);

	struct monitor monitor = monitor_read(
		"", node.st_rdev, (struct mode_size){ mode->xres_virtual, mode->yres_virtual });

	/* The ids of fbtft's panels begin with "fb_". */
	info->is_panel = monitor.is_panel || has_id(info, "fb_*");
	info->needs_flush = info->is_panel || shows_a_copy(info);
	info->last_hot_plug = monitor.last_hot_plug;
	return monitor;
}

static enum fbdev_state describe_errno(struct fbdev_info *info)
{
	int cause = errno;

	error_set(&info->error, "%s: %s", info->path,
		  cause == ENOTTY ? "not a framebuffer" : strerror(cause));
	if (cause == ENOENT || cause == ENODEV || cause == ENXIO)
		return FBDEV_ABSENT;
	return cause == EACCES || cause == EPERM ? FBDEV_FORBIDDEN : FBDEV_BROKEN;
}

static enum fbdev_state describe(int fd, struct fbdev_info *info)
{
	struct fb_fix_screeninfo fixed = { 0 };
	struct fb_var_screeninfo mode = { 0 };

	if (fd < 0 || ioctl(fd, FBIOGET_FSCREENINFO, &fixed) < 0 ||
	    ioctl(fd, FBIOGET_VSCREENINFO, &mode) < 0)
		return describe_errno(info);
	read_id(&fixed, info);
	if (!read_format(&fixed, &mode, &info->surface)) {
		error_set(&info->error,
			  "%s: its %u-bit pixels are not 16, 24 or 32-bit true colour", info->path,
			  mode.bits_per_pixel);
		return FBDEV_UNSUPPORTED;
	}

	struct monitor monitor = read_monitor(fd, &mode, info);

	if (monitor.is_unplugged) {
		error_set(&info->error, "%s: its screen is unplugged or switched off", info->path);
		return FBDEV_UNPLUGGED;
	}
	if (!read_geometry(&fixed, &mode, monitor.view, info)) {
		error_set(&info->error, "%s: its %ux%u mode does not fit its %u bytes of memory",
			  info->path, mode.xres, mode.yres, fixed.smem_len);
		return FBDEV_UNSUPPORTED;
	}
	return FBDEV_USABLE;
}

/* Returns the descriptor, or -1. */
static int open_node(const char *path, struct fbdev_info *info)
{
	*info = (struct fbdev_info){ 0 };
	text_format(info->path, sizeof info->path, "%s", path);

	int fd = open(path, O_RDWR | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);

	info->state = describe(fd, info);
	if (fd >= 0 && info->state != FBDEV_USABLE) {
		close(fd);
		return -1;
	}
	return fd;
}

static void inspect_path(const char *path, struct fbdev_info *info)
{
	file_close(&(int){ open_node(path, info) });
}

void fbdev_inspect(uint32_t number, struct fbdev_info *info)
{
	char path[32];

	text_format(path, sizeof path, FBDEV_FOLDER "/fb%u", number);
	inspect_path(path, info);
}

/* What the firmware set up, which may lead to no display at all. */
static bool is_boot_screen(const char *id)
{
	return text_opening(id, "simple|EFI VGA|VESA VGA") > 0;
}

/* Node numbers change from boot to boot, so they decide only between twins. */
static bool is_better(const struct fbdev_info *a, const struct fbdev_info *b)
{
	uint32_t area_a = a->surface.width * a->surface.height;
	uint32_t area_b = b->surface.width * b->surface.height;

	if (a->state != FBDEV_USABLE || b->state != FBDEV_USABLE)
		return a->state == FBDEV_USABLE || b->state == FBDEV_ABSENT;
	if (is_boot_screen(a->id) != is_boot_screen(b->id))
		return is_boot_screen(b->id);
	return area_a != area_b ? area_a > area_b : strcmp(a->id, b->id) < 0;
}

bool fbdev_choose(const char *device, struct fbdev_info *chosen)
{
	bool any = strcasecmp(device, "auto") == 0;

	if (strchr(device, '/')) {
		inspect_path(device, chosen);
		return chosen->state == FBDEV_USABLE;
	}
	*chosen = (struct fbdev_info){ .state = FBDEV_ABSENT };
	if (any)
		error_set(&chosen->error, "there is no framebuffer in " FBDEV_FOLDER);
	else
		error_set(&chosen->error, "no framebuffer has the id \"%s\"", device);
	for (uint32_t number = 0; number < FB_MAX; number++) {
		struct fbdev_info info;

		fbdev_inspect(number, &info);

		/* One that cannot be asked for its id may well be the one. */
		bool wanted = any || fnmatch(device, info.id, FNM_CASEFOLD) == 0 ||
			      info.state == FBDEV_FORBIDDEN;

		if (wanted && info.state != FBDEV_ABSENT && is_better(&info, chosen))
			*chosen = info;
	}
	return chosen->state == FBDEV_USABLE;
}

struct fbdev *fbdev_map(const char *path, struct error *error)
{
	struct fbdev fbdev;

	fbdev.fd = open_node(path, &fbdev.info);
	if (fbdev.fd < 0) {
		*error = fbdev.info.error;
		return NULL;
	}
	if (flock(fbdev.fd, LOCK_EX | LOCK_NB) < 0 && errno == EWOULDBLOCK) {
		error_set_code(error, EBUSY,
			       "%s: another arcade is showing there. If that is the service, stop "
			       "it first: sudo systemctl stop chip8-arcade",
			       path);
		close(fbdev.fd);
		return NULL;
	}
	fbdev.mapping = mmap(NULL, fbdev.info.mapping_size, PROT_READ | PROT_WRITE, MAP_SHARED,
			     fbdev.fd, 0);
	if (fbdev.mapping == MAP_FAILED) {
		error_set(error, "%s: cannot map its memory: %s", path, strerror(errno));
		close(fbdev.fd);
		return NULL;
	}
	return xmemdup(&fbdev, sizeof fbdev);
}

void fbdev_unmap(struct fbdev *fbdev)
{
	if (!fbdev)
		return;
	munmap(fbdev->mapping, fbdev->info.mapping_size);
	/* Closing would not do it while a stuck thread has a copy of the descriptor. */
	flock(fbdev->fd, LOCK_UN);
	close(fbdev->fd);
	free(fbdev);
}

static bool same_channel(struct channel a, struct channel b)
{
	return a.offset == b.offset && a.length == b.length;
}

static bool same_layout(const struct fbdev_info *now, const struct fbdev_info *before)
{
	const struct surface *a = &now->surface, *b = &before->surface;

	return now->first_pixel == before->first_pixel && now->pages == before->pages &&
	       now->page_size == before->page_size && a->width == b->width &&
	       a->height == b->height && a->stride == b->stride &&
	       a->bytes_per_pixel == b->bytes_per_pixel && same_channel(a->red, b->red) &&
	       same_channel(a->green, b->green) && same_channel(a->blue, b->blue) &&
	       same_channel(a->alpha, b->alpha);
}

enum fbdev_change fbdev_check(const struct fbdev *fbdev, uint32_t *page)
{
	struct fbdev_info now = { 0 };

	if (describe(fbdev->fd, &now) != FBDEV_USABLE ||
	    now.mapping_size != fbdev->info.mapping_size)
		return FBDEV_GONE;
	if (!same_layout(&now, &fbdev->info))
		return FBDEV_NEW_MODE;
	*page = now.page;
	return now.last_hot_plug == fbdev->info.last_hot_plug ? FBDEV_SAME : FBDEV_DISTURBED;
}

/* Some drivers accept a pan and ignore it. */
bool fbdev_pan(const struct fbdev *fbdev, uint32_t page)
{
	struct fb_var_screeninfo mode = fbdev->info.mode;
	uint32_t offset = mode.yoffset + page * mode.yres;

	mode.yoffset = offset;
	mode.activate = FB_ACTIVATE_VBL;
	return ioctl(fbdev->fd, FBIOPAN_DISPLAY, &mode) == 0 &&
	       ioctl(fbdev->fd, FBIOGET_VSCREENINFO, &mode) == 0 && mode.yoffset == offset;
}

/* On DRM this moves nothing. It only changes where the driver believes that it has panned to. */
static void declare_offset(const struct fbdev *fbdev, uint32_t offset)
{
	struct fb_var_screeninfo mode = fbdev->info.mode;

	mode.yoffset = offset;
	mode.activate = FB_ACTIVATE_NOW | FB_ACTIVATE_FORCE;
	ioctl(fbdev->fd, FBIOPUT_VSCREENINFO, &mode);
}

/* DRM pans by the difference from where it believes that it is, and a hot-plug returns to the first
 * page without its knowledge (drm_fb_helper.c). No call tells which page is really on view. So go
 * back by a page, which is refused if that was the first already, and then put the belief right. */
uint32_t fbdev_reset(const struct fbdev *fbdev, uint32_t page)
{
	if (!fbdev->info.is_vc4)
		return page;
	declare_offset(fbdev, fbdev->info.mode.yres);
	fbdev_pan(fbdev, 0);
	declare_offset(fbdev, 0);
	return 0;
}

void fbdev_set_power(const struct fbdev *fbdev, bool on)
{
	ioctl(fbdev->fd, FBIOBLANK, (unsigned long)(on ? FB_BLANK_UNBLANK : FB_BLANK_POWERDOWN));
}
