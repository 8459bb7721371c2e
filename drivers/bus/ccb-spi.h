/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _CCB_SPI_H
#define _CCB_SPI_H

#include <linux/ccb.h>
#include <linux/mutex.h>
#include <linux/spi/spi.h>
#include <linux/types.h>

struct gpio_desc;

/* A frame is two transfers: the address with CE low, then the data with CE high. */
struct ccb_spi_frame {
	struct spi_transfer address;
	struct spi_transfer data;
};

/**
 * struct ccb_adapter - a CCB on one SPI chip select
 * @spi: the SPI device
 * @ce_gpio: CE, or NULL where the chip select is CE
 * @do_gpio: DO, or NULL where it is wired to MISO alone
 * @lock: held for a whole update or read; guards the members below
 * @clock_settled: CL has run, and so rests at its idle level
 * @frames: the transfers, so that an update allocates nothing
 * @rx: DMA-safe; an allocation of its own, to share no cache line
 * @tx: likewise
 */
struct ccb_adapter {
	struct spi_device *spi;
	struct gpio_desc *ce_gpio;
	struct gpio_desc *do_gpio;
	struct mutex lock; /* taken before the SPI bus lock */
	bool clock_settled;
	struct ccb_spi_frame frames[CCB_MAX_FRAMES];
	u8 *rx;
	u8 *tx;
};

#define CCB_READ_BYTES	4
#define CCB_TX_BYTES	(CCB_MAX_FRAMES * (1 + CCB_MAX_FRAME_BYTES))

#endif /* _CCB_SPI_H */
