/* Claims an address on each CEC adapter, and answers the television there. */
#include "device/cec.h"

#include <fcntl.h>
#include <limits.h>
#include <linux/cec-funcs.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/log.h"
#include "base/text.h"

/* What the television calls us in its list of inputs. */
#define SHOWN_NAME "CHIP-8 arcade"

enum {
	ADAPTERS_MAX = 8,      /* a Pi has one for each HDMI socket */
	TELEVISION_ADDRESS = 0 /* the physical address at the root of the bus */
};

struct adapter {
	sd_event_source *source; /* NULL unless it is in use */
	int fd;
	struct cec_place place;
	bool must_announce;
};

struct cec {
	sd_event *loop;
	char *folder;
	sd_event_source *watch;
	struct adapter adapters[ADAPTERS_MAX];
};

void cec_announce(struct cec_place *place, struct cec_msg *message)
{
	cec_msg_init(message, place->logical, CEC_LOG_ADDR_BROADCAST);
	cec_msg_active_source(message, place->physical);
	place->is_active_source = true;
}

/* Whether the broadcast asks us to say that we are the active source. */
static bool follow_input(struct cec_place *place, const struct cec_msg *heard)
{
	uint16_t before, chosen;

	switch (cec_msg_opcode(heard)) {
	case CEC_MSG_REQUEST_ACTIVE_SOURCE:
		return place->is_active_source;
	case CEC_MSG_ACTIVE_SOURCE:
		place->is_active_source = false;
		return false;
	case CEC_MSG_SET_STREAM_PATH:
		cec_ops_set_stream_path(heard, &chosen);
		break;
	case CEC_MSG_ROUTING_INFORMATION:
		cec_ops_routing_information(heard, &chosen);
		break;
	case CEC_MSG_ROUTING_CHANGE:
		cec_ops_routing_change(heard, &before, &chosen);
		break;
	default:
		return false;
	}
	place->is_active_source = chosen == place->physical;
	return place->is_active_source;
}

static bool answer(const struct cec_msg *heard, struct cec_msg *reply)
{
	cec_msg_init(reply, cec_msg_destination(heard), cec_msg_initiator(heard));
	switch (cec_msg_opcode(heard)) {
	case CEC_MSG_GIVE_DEVICE_POWER_STATUS:
		cec_msg_report_power_status(reply, CEC_OP_POWER_STATUS_ON);
		return true;
	/* Some televisions pass the arrows on only to a device that has a menu open. */
	case CEC_MSG_MENU_REQUEST:
		cec_msg_menu_status(reply, CEC_OP_MENU_STATE_ACTIVATED);
		return true;
	case CEC_MSG_USER_CONTROL_PRESSED:
	case CEC_MSG_USER_CONTROL_RELEASED:
	case CEC_MSG_STANDBY:
	case CEC_MSG_FEATURE_ABORT:
		return false;
	default:
		cec_msg_feature_abort(reply, (uint8_t)cec_msg_opcode(heard),
				      CEC_OP_ABORT_UNRECOGNIZED_OP);
		return true;
	}
}

bool cec_reply(struct cec_place *place, const struct cec_msg *heard, struct cec_msg *reply)
{
	if (!cec_msg_is_broadcast(heard))
		return cec_msg_initiator(heard) != CEC_LOG_ADDR_UNREGISTERED &&
		       answer(heard, reply);
	if (!follow_input(place, heard))
		return false;
	cec_announce(place, reply);
	return true;
}

static void close_adapter(struct adapter *adapter)
{
	struct cec_log_addrs none = { 0 };

	if (!adapter->source)
		return;
	adapter->source = sd_event_source_disable_unref(adapter->source);
	ioctl(adapter->fd, CEC_ADAP_S_LOG_ADDRS, &none);
	close(adapter->fd);
}

/* The kernel claims the address again by itself whenever a television is connected. */
static void follow_address(struct adapter *adapter, const struct cec_event_state_change *state)
{
	struct cec_msg message;

	adapter->place.physical = state->phys_addr;
	if (!state->log_addr_mask)
		return;
	adapter->place.logical = (uint8_t)__builtin_ctz(state->log_addr_mask);
	/* Only once: a television that is switched on later stays on the input that it had. */
	if (adapter->must_announce) {
		adapter->must_announce = false;
		cec_announce(&adapter->place, &message);
		ioctl(adapter->fd, CEC_TRANSMIT, &message);
	}
}

static int on_traffic(sd_event_source *source UNUSED, int fd, uint32_t events, void *context)
{
	struct adapter *adapter = context;
	struct cec_event event = { 0 };
	struct cec_msg heard = { 0 }, reply;

	if (events & (EPOLLHUP | EPOLLERR)) {
		close_adapter(adapter);
		return 0;
	}
	while (ioctl(fd, CEC_DQEVENT, &event) == 0)
		if (event.event == CEC_EVENT_STATE_CHANGE)
			follow_address(adapter, &event.state_change);
	/* The outcome of each of our own messages is queued here too. */
	while (ioctl(fd, CEC_RECEIVE, &heard) == 0)
		if (!heard.tx_status && cec_reply(&adapter->place, &heard, &reply))
			ioctl(fd, CEC_TRANSMIT, &reply);
	return 0;
}

/* False if it is a television's own adapter, or another program's. */
static bool claim(struct adapter *adapter)
{
	uint32_t mode = CEC_MODE_INITIATOR | CEC_MODE_EXCL_FOLLOWER;
	uint16_t physical = TELEVISION_ADDRESS;
	struct cec_log_addrs present = { 0 };
	struct cec_log_addrs wanted = { .cec_version = CEC_OP_CEC_VERSION_1_4,
					.num_log_addrs = 1,
					.vendor_id = CEC_VENDOR_ID_NONE,
					.flags = CEC_LOG_ADDRS_FL_ALLOW_RC_PASSTHRU,
					.osd_name = SHOWN_NAME,
					.primary_device_type = { CEC_OP_PRIM_DEVTYPE_PLAYBACK },
					.log_addr_type = { CEC_LOG_ADDR_TYPE_PLAYBACK },
					.all_device_types = { CEC_OP_ALL_DEVTYPE_PLAYBACK } };

	if (ioctl(adapter->fd, CEC_ADAP_G_PHYS_ADDR, &physical) < 0 ||
	    physical == TELEVISION_ADDRESS ||
	    ioctl(adapter->fd, CEC_ADAP_G_LOG_ADDRS, &present) < 0 ||
	    (present.num_log_addrs && strcmp(present.osd_name, SHOWN_NAME) != 0) ||
	    ioctl(adapter->fd, CEC_S_MODE, &mode) < 0)
		return false;
	/* An address in our name is left from a run that crashed. */
	if (present.num_log_addrs)
		return true;
	adapter->must_announce = physical != CEC_PHYS_ADDR_INVALID;
	return ioctl(adapter->fd, CEC_ADAP_S_LOG_ADDRS, &wanted) == 0;
}

static void try_adapters(struct cec *cec)
{
	for (size_t i = 0; i < ADAPTERS_MAX; i++) {
		struct adapter *adapter = &cec->adapters[i];
		char path[PATH_MAX];

		if (adapter->source)
			continue;
		text_format(path, sizeof path, "%s/cec%zu", cec->folder, i);
		*adapter = (struct adapter){ .fd = open(path, O_RDWR | O_NONBLOCK | O_CLOEXEC) };
		if (adapter->fd < 0)
			continue;
		if (claim(adapter) && sd_event_add_io(cec->loop, &adapter->source, adapter->fd,
						      EPOLLIN | EPOLLPRI, on_traffic, adapter) >= 0)
			log_info("%s: listening for a television's remote", path);
		else
			close(adapter->fd);
	}
}

/* A new node is root's alone until udev changes its group. */
static int on_folder_change(sd_event_source *source UNUSED, const struct inotify_event *event,
			    void *context)
{
	if (!event->len || strncmp(event->name, "cec", strlen("cec")) == 0)
		try_adapters(context);
	return 0;
}

struct cec *cec_new(sd_event *loop, const char *folder)
{
	struct cec *cec = xalloc(1, sizeof *cec);

	cec->loop = loop;
	cec->folder = xstrdup(folder);
	sd_event_add_inotify(loop, &cec->watch, folder, IN_CREATE | IN_ATTRIB, on_folder_change,
			     cec);
	try_adapters(cec);
	return cec;
}

void cec_free(struct cec *cec)
{
	if (!cec)
		return;
	sd_event_source_disable_unref(cec->watch);
	for (size_t i = 0; i < ADAPTERS_MAX; i++)
		close_adapter(&cec->adapters[i]);
	free(cec->folder);
	free(cec);
}
