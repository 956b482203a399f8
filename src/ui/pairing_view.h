/* What the Bluetooth screen and the invitation both say of a search, and the invitation itself. */
#pragma once

#include "ui/screen.h"

/* What is going on, or what went wrong. */
struct pairing_words {
	char heading[128];
	char text[192];
	uint32_t colour; /* of the heading */
};

/* Where nothing is under way and nothing is wrong, the heading is `usual` and the text is empty. */
struct pairing_words pairing_view_words(const struct bluetooth_status *status, const char *usual);
/* The search's minutes and seconds. */
void pairing_view_time_left(const struct bluetooth_status *status, char *text, size_t size);
/* How to put each common pad in pairing mode. If there is no room for all, they take turns. */
void pairing_view_draw_makes(struct scene *scene, struct box box, uint64_t frames);
/* Its buttons flash during a search, and stay lit during a pairing. */
void pairing_view_draw_pad(const struct ui *ui, struct scene *scene, struct box box);
/* Over the foot of whatever screen is open. */
void pairing_view_draw_invitation(const struct ui *ui, struct scene *scene);
