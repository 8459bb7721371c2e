// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sanyo/onsemi CCB adapter on SPI: frames on the wire.
 *
 *	CE   ____________/~~~~~~~~~~~~~~~\___
 *	DI    < address >  <    data    >
 *
 * Everything goes least significant bit first, which few controllers can do,
 * so the bytes are reversed here.
 */

#include <linux/bitrev.h>
#include <linux/ccb-compat.h>
#include <linux/ccb.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/limits.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/spi/spi.h>
#include <linux/time64.h>

#include "ccb-spi.h"

#define CREATE_TRACE_POINTS
#include <trace/events/ccb.h>

/* DO is valid 1.5 us after CL falls, and is sampled half a period after it. */
#define CCB_READ_HZ		250000

/*
 * The first byte gives DO time to settle after CE fell. It also keeps McSPI
 * from taking over the chip select, as it does for a message of one word.
 */
#define CCB_SAMPLE_BYTES	2

static u32 ccb_spi_speed(const struct ccb_adapter *adapter, u32 limit_hz)
{
	return min_not_zero(adapter->spi->max_speed_hz, limit_hz);
}

/* One clock more than asked: some controllers finish before their last edge. */
static struct spi_delay ccb_spi_delay(u32 ns, u32 speed_hz)
{
	ns += DIV_ROUND_UP((u32)NSEC_PER_SEC, speed_hz);
	if (ns <= U16_MAX)
		return (struct spi_delay){ .value = ns, .unit = SPI_DELAY_UNIT_NSECS };

	return (struct spi_delay){
		.value = min_t(u32, DIV_ROUND_UP(ns, NSEC_PER_USEC), U16_MAX),
		.unit = SPI_DELAY_UNIT_USECS,
	};
}

/*
 * @tx has room for the address and @len bytes. With no address, its transfer
 * is empty and only keeps CE low between frames.
 */
static void ccb_spi_prepare(const struct ccb_client *client, struct ccb_spi_frame *frame,
			    u8 address, u8 *tx, unsigned int len, u32 speed_hz)
{
	tx[0] = bitrev8(address);
	frame->address = (struct spi_transfer){
		.tx_buf = tx,
		.len = client->address != CCB_NO_ADDRESS,
		.cs_off = !client->adapter->ce_gpio,
		.speed_hz = speed_hz,
		.delay = ccb_spi_delay(client->timing->ce_wait_ns, speed_hz),
	};
	frame->data = (struct spi_transfer){
		.tx_buf = tx + 1,
		.len = len,
		.speed_hz = speed_hz,
		.delay = ccb_spi_delay(client->timing->ce_hold_ns, speed_hz),
	};
}

static int ccb_spi_send_with_chip_select(struct ccb_adapter *adapter, unsigned int count)
{
	struct spi_message message;
	int ret;

	spi_message_init(&message);
	for (unsigned int i = 0; i < count; i++) {
		spi_message_add_tail(&adapter->frames[i].address, &message);
		spi_message_add_tail(&adapter->frames[i].data, &message);
	}

	ret = spi_sync(adapter->spi, &message);
	if (ret == -ETIMEDOUT && !message.actual_length)
		dev_err_ratelimited(&adapter->spi->dev,
				    "the controller does not clock with chip select off: use ce-gpios\n");

	return ret;
}

static int ccb_spi_sync_locked(struct spi_device *spi, struct spi_transfer *transfer)
{
	struct spi_message message;

	spi_message_init_with_transfers(&message, transfer, 1);

	return spi_sync_locked(spi, &message);
}

static int ccb_spi_send_with_gpio(struct ccb_adapter *adapter, unsigned int count)
{
	struct spi_device *spi = adapter->spi;
	int ret = 0;

	/* Another device's clocks between address and data would join the frame. */
	spi_bus_lock(spi->controller);

	for (unsigned int i = 0; i < count; i++) {
		ret = ccb_spi_sync_locked(spi, &adapter->frames[i].address);
		if (ret)
			break;

		gpiod_set_value_cansleep(adapter->ce_gpio, 1);
		ret = ccb_spi_sync_locked(spi, &adapter->frames[i].data);
		gpiod_set_value_cansleep(adapter->ce_gpio, 0);
		if (ret)
			break;
	}

	spi_bus_unlock(spi->controller);

	return ret;
}

static int ccb_spi_send(struct ccb_adapter *adapter, unsigned int count)
{
	if (adapter->ce_gpio)
		return ccb_spi_send_with_gpio(adapter, count);

	return ccb_spi_send_with_chip_select(adapter, count);
}

/**
 * ccb_write() - send frames to a chip, with nothing else on the bus between them
 * @client: the chip
 * @frames: need not be DMA-safe
 * @count: 1 to CCB_MAX_FRAMES
 *
 * Context: May sleep.
 * Return: 0, or the bus error. The chip may then have latched part of a frame.
 */
int ccb_write(const struct ccb_client *client, const struct ccb_frame *frames,
	      unsigned int count)
{
	struct ccb_adapter *adapter = client->adapter;
	u32 speed_hz = ccb_spi_speed(adapter, client->timing->max_hz);
	u8 *tx = adapter->tx;
	int ret;

	if (count > CCB_MAX_FRAMES)
		return -EINVAL;

	guard(mutex)(&adapter->lock);

	for (unsigned int i = 0; i < count; i++) {
		if (frames[i].len > CCB_MAX_FRAME_BYTES)
			return -EINVAL;

		ccb_spi_prepare(client, &adapter->frames[i], client->address, tx++,
				frames[i].len, speed_hz);
		for (unsigned int byte = 0; byte < frames[i].len; byte++)
			*tx++ = bitrev8(frames[i].data[byte]);
	}

	/*
	 * spi-gpio first raises CL to its idle level after the chip select, which
	 * is one clock too many. So even a chip with no address gets one, once.
	 */
	if (!adapter->clock_settled && (adapter->spi->mode & SPI_CPOL))
		adapter->frames[0].address.len = 1;

	ret = ccb_spi_send(adapter, count);
	if (!ret)
		adapter->clock_settled = true;

	for (unsigned int i = 0; i < count; i++)
		trace_ccb_write(&adapter->spi->dev, client->address, &frames[i], ret);

	return ret;
}
EXPORT_SYMBOL_GPL(ccb_write);

/**
 * ccb_do_is_low() - read the DO GPIO while the bus is at rest
 * @client: a chip on an adapter that has one
 *
 * Other devices' replies move DO's wire too, so this waits for them to end.
 *
 * Context: May sleep. Works while the controller is suspended.
 * Return: whether DO is low.
 */
bool ccb_do_is_low(const struct ccb_client *client)
{
	struct ccb_adapter *adapter = client->adapter;
	int low;

	spi_bus_lock(adapter->spi->controller);
	low = gpiod_get_value_cansleep(adapter->do_gpio);
	spi_bus_unlock(adapter->spi->controller);

	return low > 0;
}
EXPORT_SYMBOL_GPL(ccb_do_is_low);

/*
 * The data will come through MISO, so MISO has the last word on whether there
 * is any. Clocks with CE low only fill the chips' address registers.
 */
static int ccb_spi_check_request(const struct ccb_client *client)
{
	struct ccb_adapter *adapter = client->adapter;
	struct spi_transfer sample = {
		.tx_buf = adapter->tx,
		.rx_buf = adapter->rx,
		.len = CCB_SAMPLE_BYTES,
		.cs_off = !adapter->ce_gpio,
		.speed_hz = ccb_spi_speed(adapter, client->timing->max_hz),
	};
	int ret;

	memset(adapter->tx, 0, CCB_SAMPLE_BYTES);
	ret = spi_sync_transfer(adapter->spi, &sample, 1);
	if (ret)
		return ret;

	return adapter->rx[CCB_SAMPLE_BYTES - 1] ? -ENODATA : 0;
}

static int ccb_spi_read_word(const struct ccb_client *client, u32 *data)
{
	struct ccb_adapter *adapter = client->adapter;
	u8 address = client->address + 1;
	u8 bytes[CCB_READ_BYTES];
	struct ccb_frame frame = { .data = bytes, .len = sizeof(bytes) };
	int ret;

	memset(adapter->tx, 0, 1 + CCB_READ_BYTES);
	ccb_spi_prepare(client, &adapter->frames[0], address, adapter->tx, CCB_READ_BYTES,
			ccb_spi_speed(adapter, CCB_READ_HZ));
	adapter->frames[0].data.rx_buf = adapter->rx;

	ret = ccb_spi_send(adapter, 1);

	*data = 0;
	for (unsigned int i = 0; i < CCB_READ_BYTES; i++) {
		bytes[i] = bitrev8(adapter->rx[i]);
		*data |= (u32)bytes[i] << (i * BITS_PER_BYTE);
	}
	trace_ccb_read(&adapter->spi->dev, address, &frame, ret);

	/* The chip shows a dummy bit until CL first falls, which is late if it idles low. */
	if (!(adapter->spi->mode & SPI_CPOL))
		*data >>= 1;

	return ret;
}

/**
 * ccb_read() - fetch a chip's output data, if it asks for that by holding DO low
 * @client: the chip
 * @use_gpio: spare the bus while the DO GPIO, which must exist, is high
 * @data: the 31 bits that both SPI modes yield, the first in bit 0
 *
 * Context: May sleep.
 * Return: 0; -ENODATA if there is no request; -ENOLINK if the GPIO shows one
 * and MISO does not; or the bus error.
 */
int ccb_read(const struct ccb_client *client, bool use_gpio, u32 *data)
{
	struct ccb_adapter *adapter = client->adapter;
	int ret;

	guard(mutex)(&adapter->lock);

	if (use_gpio) {
		ret = gpiod_get_value_cansleep(adapter->do_gpio);
		if (ret <= 0)
			return ret ?: -ENODATA;
	}

	ret = ccb_spi_check_request(client);
	if (ret == -ENODATA && use_gpio && ccb_do_is_low(client))
		return -ENOLINK;
	if (ret)
		return ret;

	return ccb_spi_read_word(client, data);
}
EXPORT_SYMBOL_GPL(ccb_read);
