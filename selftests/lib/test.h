/* SPDX-License-Identifier: GPL-2.0-only */
/* The whole library, for a guest suite. */
#ifndef SELFTESTS_TEST_H
#define SELFTESTS_TEST_H

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cells.h"
#include "gpio.h"
#include "kernel.h"
#include "keys.h"
#include "spidev.h"

#endif
