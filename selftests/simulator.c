// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tests the simulator itself, through spidev and GPIO lines, with none of our drivers.
 *
 * The Toyota bytes are from Roger Cheng's capture of a factory head unit (GitHub
 * Roger-random/Sanyo_LC75853N), the Kenwood ones from kbiva/stm32f103_projects, and the
 * Sony ones from djraszit/lc75826-panel. The others were worked out from the datasheets.
 */
#include "sim/lines.h"
#include "test.h"

#define Z2		" 00 00"
#define Z4		Z2 Z2
#define Z5		Z4 " 00"
#define Z6		Z4 Z2
#define Z7		Z6 " 00"
#define Z8		Z4 Z4
#define Z14		Z8 Z6

#define KEY_READ	"[43]" Z4
#define SCAN_MS		17	/* 615 cycles of 38 kHz are 16.2 ms */

/* An LC75857 at 1/4 duty, given the last three bytes of frame 0. */
#define LC75857_0(tail)	"[42]" Z5 " " tail "\n"
#define LC75857_REST	"[42]" Z7 " 80\n[42]" Z7 " 40\n[42]" Z7 " C0"
#define LC75857_BLANK	LC75857_0("00 00 00") LC75857_REST

/* An LC75836 on an external clock, with D1 lit. */
#define LC75836_0	"[46] 01" Z4 " 08\n"
#define LC75836_REST	"[46]" Z5 " 80\n[46]" Z5 " 40\n[46]" Z5 " C0"

#define TOYOTA_REST	"[42]" Z6 " 80\n[42]" Z6 " 40"
#define KENWOOD_BLANK	"[42]" Z8 " 0E\n[42]" Z8 " 80\n[42]" Z8 " 40"

/* The first and the last dot, at 1/8 duty. */
#define LC75848_DOTS	"[83] 01" Z14 " 00\n[83]" Z14 " 00 80\n[83]" Z14 " 00 40\n"		\
			"[83]" Z14 " 00 C0\n[83]" Z14 " 00 20\n[83]" Z14 " 00 A0\n"		\
			"[83]" Z4 " 80" Z8 Z2 " 60\n"

static struct raw_bus bus;

static void start(const char *rig, const char *model, const char *controller)
{
	rig_prepare(rig);
	sim_set("model", "%s", model);
	rig_plug_on(rig, controller);
	bus = raw_open();
}


static const struct picture {
	const char *name, *model, *frames, *lit, *glass, *state;
} pictures[] = {
	{ "Toyota FM1 CH 1 87.9", "lc75853",
	  "[42] 00 00 00 D0 DD 02 00\n[42] 70 55 00 00 00 00 80\n[42] 06 04 0B 00 00 00 40",
	  "29,31-33,35-37,39-40,42,47-49,51,53,55,57,86-87,95,101-102,104",
	  .state = "duty=3 sleep=0" },
	{ "Toyota asleep", "lc75853", "[42]" Z5 " C0 10\n" TOYOTA_REST, "", "",
	  "sleep=1 scan_low=0 scan_segments=0 ports=0 segments_off=1" },
	{ "Toyota awake and off", "lc75853", "[42]" Z6 " 10\n" TOYOTA_REST, "", "",
	  "sleep=0 scan_low=0 scan_segments=0 ports=0 segments_off=1" },
	{ "Kenwood blank", "lc75883", KENWOOD_BLANK, "", "", "scan_segments=1 ports=4" },
	{ "Sony control and backlight", "lc75826",
	  "[41] 01" Z6 " E0 00\n[41]" Z8 " 80\n[41]" Z8 " 40\n[41]" Z6 " 80 00 C0", "208", "52/4",
	  "ports=1 bias=2 segments=208 divider=0 external_clock=0 segments_off=0 sleep=0 port_levels=1" },
	{ "LC75857 has no S39 at 1/4 duty", "lc75857",
	  "[42] 01" Z5 " 0C 00\n[42]" Z7 " 80\n[42]" Z7 " 40\n[42] 00 00 00 18 80 00 00 C0",
	  "1,152-153,164", "1/1 38/4 40/1 42/4", "duty=4" },
	{ "LC75857 ports and scan pins show nothing", "lc75857",
	  "[42] 1F" Z5 " 40 02\n[42]" Z7 " 80\n[42]" Z4 " FF 03 00 40",
	  "4-5,117", "2/1 2/2 39/3", "ports=1" },
	{ "LC75857 stays dark until every frame is in", "lc75857", "[42] FF" Z7, "", "",
	  "reset=1" },
	{ "LC7582 static", "lc7582", "[--] 01" Z5 " 10", "1,53", "1/1 53/1", "duty=1" },
	{ "LC7582 1/2 duty", "lc7582", "[--]" Z6 " 38\n[--] 01" Z5 " 98", "52,54,105",
	  "26/2 27/1 52/2 53/1 53/2", "duty=2" },
	{ "LC7582 AD and DSP", "lc7582", "[--]" Z6 " 60\n[--]" Z4 " 06 00 80", "87", "43/2",
	  "ad_dsp=1" },
	{ "LC75822", "lc75822", "[A2]" Z6 " 20\n[A2] 01" Z5 " 80", "54", "27/1 53/1 53/2",
	  "duty=2" },
	{ "PT6523", "pt6523", "[41] 01" Z14 Z4 " 98", "1,156", "1/1 52/3", "bias=2" },
	{ "LC75824", "lc75824",
	  "[41] 01" Z5 " 80 01\n[41]" Z7 " 80\n[41]" Z7 " 40\n[41]" Z5 " 80 00 C0", "204", "51/4",
	  "ports=12" },
	{ "LC75836", "lc75836", "[46] 01 00 00 00 60 00\n" LC75836_REST, "1", "1/1",
	  "divider=768" },
	{ "LC75847", "lc75847",
	  "[85]" Z14 " 40 04\n[85]" Z14 " 00 80\n[85]" Z8 Z5 " 01 00 40", "318", "106/3",
	  "duty=3 ports=0 contrast=95" },
	{ "LC75848", "lc75848", LC75848_DOTS "[83] 80 80 E4", "1,760", "1/1 95/8",
	  "pc1=1 pc2=0 pc3=0 pc4=0 contrast=94 segments_off=0 sleep=0 divider=256" },
	{ "LC75848 control candidate b", "lc75848-1b", LC75848_DOTS "[83] 01 00 E0", "1,760",
	  .state = "pc1=1" },
	{ "LC75848 control candidate c", "lc75848-1c", LC75848_DOTS "[83] 40 00 E0", "1,760",
	  .state = "pc1=1" },
	{ "LC75854", "lc75854",
	  "[42]" Z6 " 01\n[42]" Z6 " 80\n[42]" Z6 " 40\n[42]" Z4 " 80 00 C0", "164", "41/4",
	  "scan_segments=2" },
	{ "LC75878 learns its duty last", "lc75878",
	  "[4B]" Z14 Z4 "\n[4B]" Z14 Z2 " 00 80\n[4B]" Z14 Z2 " 00 40\n[4B]" Z14 Z2 " 00 C0\n"
	  "[4B]" Z14 " 00 20 00 20\n[4B] 00 A8", "666", "74/9", "duty=9" },
};

static void shows(const void *row)
{
	const struct picture *picture = row;
	static const char *const controllers[] = { "spi-gpio", "ideal" };

	for (size_t i = 0; i < ARRAY_SIZE(controllers); i++) {
		ktap_context("%s", controllers[i]);
		start("sim_raw", picture->model, controllers[i]);
		raw_send(&bus, picture->frames);
		ASSERT_SIM("log", picture->frames);
		ASSERT_SIM("lit", picture->lit);
		if (picture->glass)
			ASSERT_SIM("glass", picture->glass);
		ASSERT_CONTAINS(sim_get("state"), picture->state);
	}
}

int main(int argc, char **argv)
{
	static const struct ktap_case cases[] = {
		KTAP_ROWS(shows, pictures),
	};

	return ktap_main(argc, argv, cases, ARRAY_SIZE(cases));
}
