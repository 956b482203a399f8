/* The part of `doctor` that looks at framebuffers. */
#include "device/fbdev.h"
#include "doctor/doctor.h"

static const char *remedy_for(const struct fbdev_info *info, bool others_work)
{
	if (info->state == FBDEV_FORBIDDEN)
		return "Run: sudo adduser $USER video, and log in again";
	if (others_work)
		return "Set display.device to \"auto\", or to an id from the list above";
	if (info->state == FBDEV_UNSUPPORTED)
		return "Ask for another mode on the kernel command line, such as "
		       "video=HDMI-A-1:1280x720-16";
	return "Connect a screen and switch it on. If it stays dark, add "
	       "video=HDMI-A-1:1280x720@60D to the kernel command line";
}

static void print_screen(struct doctor *doctor, const struct fbdev_info *info, bool chosen)
{
	doctor_note(doctor, "%s: \"%s\", %ux%u, %u bpp%s", info->path, info->id,
		    info->surface.width, info->surface.height, 8 * info->surface.bytes_per_pixel,
		    chosen ? ": the arcade shows here" : "");
}

/* From what the driver says of itself, since trying its calls would disturb a running arcade. */
static void tell_of_tearing(struct doctor *doctor, const struct fbdev_info *info)
{
	const char *remedy = "Its driver has no boot option that is known to mend that";

	/* Up to the Pi 3, a framebuffer has at most 2,048 rows. */
	if (info->is_vc4 && info->mode.yres_virtual > info->mode.yres)
		remedy = "Two do not fit in this mode, so add video=HDMI-A-1:1280x720M@60 to the "
			 "kernel command line";
	else if (info->is_vc4)
		remedy = "For a second page, add drm_kms_helper.drm_fbdev_overalloc=200 to the "
			 "kernel command line";
	if (!config_get(doctor->config, SETTING_VSYNC))
		doctor_note(doctor, "The picture can tear, as display.vsync is false");
	else if (info->is_panel)
		doctor_note(doctor, "The picture can tear, as this panel does not tell when it "
				    "refreshes. No boot option mends that");
	else if (info->pages > 1)
		doctor_note(doctor, "The picture does not tear, as the framebuffer has two pages");
	else
		doctor_note(doctor, "The picture can tear, as the framebuffer has one page. %s",
			    remedy);
}

void doctor_displays(struct doctor *doctor)
{
	struct fbdev_info chosen;
	bool found = fbdev_choose(config_text(doctor->config, SETTING_DISPLAY), &chosen);
	bool listed = false;
	bool any_work = false;

	for (uint32_t number = 0; number < FB_MAX; number++) {
		struct fbdev_info info;

		fbdev_inspect(number, &info);

		bool is_chosen = strcmp(info.path, chosen.path) == 0;

		if (info.state == FBDEV_USABLE)
			print_screen(doctor, &info, is_chosen);
		else if (info.state != FBDEV_ABSENT && !is_chosen)
			doctor_note(doctor, "%s", info.error.text);
		any_work |= info.state == FBDEV_USABLE;
		listed |= is_chosen;
	}
	if (!found && chosen.state == FBDEV_FORBIDDEN)
		doctor_refused(doctor, remedy_for(&chosen, any_work), "%s", chosen.error.text);
	else if (!found)
		doctor_problem(doctor, remedy_for(&chosen, any_work), "%s", chosen.error.text);
	else if (!listed)
		print_screen(doctor, &chosen, true);
	if (found)
		tell_of_tearing(doctor, &chosen);
}
