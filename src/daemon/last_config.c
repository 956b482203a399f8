/* A slip in the config must not show visitors what the owner has hidden from them. */
#include "daemon/last_config.h"

#include <stdlib.h>
#include <string.h>

static bool take_text(const struct bytes *file, void *out, struct error *error UNUSED)
{
	*(char **)out = xformat("%.*s", (int)file->size, (const char *)file->data);
	return true;
}

/* NULL if there is none. */
static char *stored_text(struct store *store)
{
	char *text = NULL;

	store_peek(store, STORE_LAST_CONFIG, take_text, &text);
	return text;
}

void last_config_keep(struct store *store, const struct config *config)
{
	autofree char *stored = stored_text(store);
	char *text = NULL;
	size_t size = 0;
	FILE *out = config_restricts_visitors(config) ? open_memstream(&text, &size) : NULL;

	if (out) {
		config_print(config, out);
		fclose(out);
	}
	if (strcmp(text ? text : "", stored ? stored : "") != 0)
		store_write_record(store, STORE_LAST_CONFIG,
				   (struct bytes){ (uint8_t *)text, size }, false);
	else
		free(text);
}

struct config *last_config_read(struct store *store, const char *last_lock)
{
	autofree char *text = stored_text(store);
	struct error unused;
	struct config *config = text ? config_parse("/" STORE_LAST_CONFIG, text, &unused) : NULL;

	if (config)
		return config;
	config = config_defaults();
	layer_set(&config->settings, SETTING_LOCKED, last_lock[0] != '\0');
	layer_set(&config->settings, SETTING_UNLOCK_CODE, text_value(last_lock));
	return config;
}
