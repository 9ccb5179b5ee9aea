/* The modes that VESA DMT 1.13, CTA-861 and E-EDID list by number. */
#include "timing/timing.h"

enum { NEG, POS };
enum { AR_NONE, AR_4_3, AR_16_9, AR_64_27, AR_256_135 };

/* Active, front porch, sync, back porch and polarity, in no more bits than the tables need. */
struct listed_mode {
	uint32_t pixel_clock_khz;
	struct {
		uint16_t active, front_porch, sync;
		uint16_t back_porch : 15, positive : 1;
	} horizontal;
	struct {
		uint16_t active;
		uint8_t front_porch, sync;
		uint16_t back_porch : 15, positive : 1;
	} vertical;
	bool interlaced;
	uint8_t aspect; /* Of a video code. */
};

/* DMT 1.13, as in Linux's drm_dmt_modes[]. */
static const struct listed_mode dmt_modes[LAST_DMT + 1] = {
	[0x01] = { 31500, { 640, 32, 64, 96, POS }, { 350, 32, 3, 60, NEG }, false, AR_NONE },
	[0x02] = { 31500, { 640, 32, 64, 96, NEG }, { 400, 1, 3, 41, POS }, false, AR_NONE },
	[0x03] = { 35500, { 720, 36, 72, 108, NEG }, { 400, 1, 3, 42, POS }, false, AR_NONE },
	[0x04] = { 25175, { 640, 16, 96, 48, NEG }, { 480, 10, 2, 33, NEG }, false, AR_NONE },
	[0x05] = { 31500, { 640, 24, 40, 128, NEG }, { 480, 9, 3, 28, NEG }, false, AR_NONE },
	[0x06] = { 31500, { 640, 16, 64, 120, NEG }, { 480, 1, 3, 16, NEG }, false, AR_NONE },
	[0x07] = { 36000, { 640, 56, 56, 80, NEG }, { 480, 1, 3, 25, NEG }, false, AR_NONE },
	[0x08] = { 36000, { 800, 24, 72, 128, POS }, { 600, 1, 2, 22, POS }, false, AR_NONE },
	[0x09] = { 40000, { 800, 40, 128, 88, POS }, { 600, 1, 4, 23, POS }, false, AR_NONE },
	[0x0a] = { 50000, { 800, 56, 120, 64, POS }, { 600, 37, 6, 23, POS }, false, AR_NONE },
	[0x0b] = { 49500, { 800, 16, 80, 160, POS }, { 600, 1, 3, 21, POS }, false, AR_NONE },
	[0x0c] = { 56250, { 800, 32, 64, 152, POS }, { 600, 1, 3, 27, POS }, false, AR_NONE },
	[0x0d] = { 73250, { 800, 48, 32, 80, POS }, { 600, 3, 4, 29, NEG }, false, AR_NONE },
	[0x0e] = { 33750, { 848, 16, 112, 112, POS }, { 480, 6, 8, 23, POS }, false, AR_NONE },
	[0x0f] = { 44900, { 1024, 8, 176, 56, POS }, { 384, 0, 4, 20, POS }, true, AR_NONE },
	[0x10] = { 65000, { 1024, 24, 136, 160, NEG }, { 768, 3, 6, 29, NEG }, false, AR_NONE },
	[0x11] = { 75000, { 1024, 24, 136, 144, NEG }, { 768, 3, 6, 29, NEG }, false, AR_NONE },
	[0x12] = { 78750, { 1024, 16, 96, 176, POS }, { 768, 1, 3, 28, POS }, false, AR_NONE },
	[0x13] = { 94500, { 1024, 48, 96, 208, POS }, { 768, 1, 3, 36, POS }, false, AR_NONE },
	[0x14] = { 115500, { 1024, 48, 32, 80, POS }, { 768, 3, 4, 38, NEG }, false, AR_NONE },
	[0x15] = { 108000, { 1152, 64, 128, 256, POS }, { 864, 1, 3, 32, POS }, false, AR_NONE },
	[0x16] = { 68250, { 1280, 48, 32, 80, POS }, { 768, 3, 7, 12, NEG }, false, AR_NONE },
	[0x17] = { 79500, { 1280, 64, 128, 192, NEG }, { 768, 3, 7, 20, POS }, false, AR_NONE },
	[0x18] = { 102250, { 1280, 80, 128, 208, NEG }, { 768, 3, 7, 27, POS }, false, AR_NONE },
	[0x19] = { 117500, { 1280, 80, 136, 216, NEG }, { 768, 3, 7, 31, POS }, false, AR_NONE },
	[0x1a] = { 140250, { 1280, 48, 32, 80, POS }, { 768, 3, 7, 35, NEG }, false, AR_NONE },
	[0x1b] = { 71000, { 1280, 48, 32, 80, POS }, { 800, 3, 6, 14, NEG }, false, AR_NONE },
	[0x1c] = { 83500, { 1280, 72, 128, 200, NEG }, { 800, 3, 6, 22, POS }, false, AR_NONE },
	[0x1d] = { 106500, { 1280, 80, 128, 208, NEG }, { 800, 3, 6, 29, POS }, false, AR_NONE },
	[0x1e] = { 122500, { 1280, 80, 136, 216, NEG }, { 800, 3, 6, 34, POS }, false, AR_NONE },
	[0x1f] = { 146250, { 1280, 48, 32, 80, POS }, { 800, 3, 6, 38, NEG }, false, AR_NONE },
	[0x20] = { 108000, { 1280, 96, 112, 312, POS }, { 960, 1, 3, 36, POS }, false, AR_NONE },
	[0x21] = { 148500, { 1280, 64, 160, 224, POS }, { 960, 1, 3, 47, POS }, false, AR_NONE },
	[0x22] = { 175500, { 1280, 48, 32, 80, POS }, { 960, 3, 4, 50, NEG }, false, AR_NONE },
	[0x23] = { 108000, { 1280, 48, 112, 248, POS }, { 1024, 1, 3, 38, POS }, false, AR_NONE },
	[0x24] = { 135000, { 1280, 16, 144, 248, POS }, { 1024, 1, 3, 38, POS }, false, AR_NONE },
	[0x25] = { 157500, { 1280, 64, 160, 224, POS }, { 1024, 1, 3, 44, POS }, false, AR_NONE },
	[0x26] = { 187250, { 1280, 48, 32, 80, POS }, { 1024, 3, 7, 50, NEG }, false, AR_NONE },
	[0x27] = { 85500, { 1360, 64, 112, 256, POS }, { 768, 3, 6, 18, POS }, false, AR_NONE },
	[0x28] = { 148250, { 1360, 48, 32, 80, POS }, { 768, 3, 5, 37, NEG }, false, AR_NONE },
	[0x29] = { 101000, { 1400, 48, 32, 80, POS }, { 1050, 3, 4, 23, NEG }, false, AR_NONE },
	[0x2a] = { 121750, { 1400, 88, 144, 232, NEG }, { 1050, 3, 4, 32, POS }, false, AR_NONE },
	[0x2b] = { 156000, { 1400, 104, 144, 248, NEG }, { 1050, 3, 4, 42, POS }, false, AR_NONE },
	[0x2c] = { 179500, { 1400, 104, 152, 256, NEG }, { 1050, 3, 4, 48, POS }, false, AR_NONE },
	[0x2d] = { 208000, { 1400, 48, 32, 80, POS }, { 1050, 3, 4, 55, NEG }, false, AR_NONE },
	[0x2e] = { 88750, { 1440, 48, 32, 80, POS }, { 900, 3, 6, 17, NEG }, false, AR_NONE },
	[0x2f] = { 106500, { 1440, 80, 152, 232, NEG }, { 900, 3, 6, 25, POS }, false, AR_NONE },
	[0x30] = { 136750, { 1440, 96, 152, 248, NEG }, { 900, 3, 6, 33, POS }, false, AR_NONE },
	[0x31] = { 157000, { 1440, 104, 152, 256, NEG }, { 900, 3, 6, 39, POS }, false, AR_NONE },
	[0x32] = { 182750, { 1440, 48, 32, 80, POS }, { 900, 3, 6, 44, NEG }, false, AR_NONE },
	[0x33] = { 162000, { 1600, 64, 192, 304, POS }, { 1200, 1, 3, 46, POS }, false, AR_NONE },
	[0x34] = { 175500, { 1600, 64, 192, 304, POS }, { 1200, 1, 3, 46, POS }, false, AR_NONE },
	[0x35] = { 189000, { 1600, 64, 192, 304, POS }, { 1200, 1, 3, 46, POS }, false, AR_NONE },
	[0x36] = { 202500, { 1600, 64, 192, 304, POS }, { 1200, 1, 3, 46, POS }, false, AR_NONE },
	[0x37] = { 229500, { 1600, 64, 192, 304, POS }, { 1200, 1, 3, 46, POS }, false, AR_NONE },
	[0x38] = { 268250, { 1600, 48, 32, 80, POS }, { 1200, 3, 4, 64, NEG }, false, AR_NONE },
	[0x39] = { 119000, { 1680, 48, 32, 80, POS }, { 1050, 3, 6, 21, NEG }, false, AR_NONE },
	[0x3a] = { 146250, { 1680, 104, 176, 280, NEG }, { 1050, 3, 6, 30, POS }, false, AR_NONE },
	[0x3b] = { 187000, { 1680, 120, 176, 296, NEG }, { 1050, 3, 6, 40, POS }, false, AR_NONE },
	[0x3c] = { 214750, { 1680, 128, 176, 304, NEG }, { 1050, 3, 6, 46, POS }, false, AR_NONE },
	[0x3d] = { 245500, { 1680, 48, 32, 80, POS }, { 1050, 3, 6, 53, NEG }, false, AR_NONE },
	[0x3e] = { 204750, { 1792, 128, 200, 328, NEG }, { 1344, 1, 3, 46, POS }, false, AR_NONE },
	[0x3f] = { 261000, { 1792, 96, 216, 352, NEG }, { 1344, 1, 3, 69, POS }, false, AR_NONE },
	[0x40] = { 333250, { 1792, 48, 32, 80, POS }, { 1344, 3, 4, 72, NEG }, false, AR_NONE },
	[0x41] = { 218250, { 1856, 96, 224, 352, NEG }, { 1392, 1, 3, 43, POS }, false, AR_NONE },
	[0x42] = { 288000, { 1856, 128, 224, 352, NEG }, { 1392, 1, 3, 104, POS }, false, AR_NONE },
	[0x43] = { 356500, { 1856, 48, 32, 80, POS }, { 1392, 3, 4, 74, NEG }, false, AR_NONE },
	[0x44] = { 154000, { 1920, 48, 32, 80, POS }, { 1200, 3, 6, 26, NEG }, false, AR_NONE },
	[0x45] = { 193250, { 1920, 136, 200, 336, NEG }, { 1200, 3, 6, 36, POS }, false, AR_NONE },
	[0x46] = { 245250, { 1920, 136, 208, 344, NEG }, { 1200, 3, 6, 46, POS }, false, AR_NONE },
	[0x47] = { 281250, { 1920, 144, 208, 352, NEG }, { 1200, 3, 6, 53, POS }, false, AR_NONE },
	[0x48] = { 317000, { 1920, 48, 32, 80, POS }, { 1200, 3, 6, 62, NEG }, false, AR_NONE },
	[0x49] = { 234000, { 1920, 128, 208, 344, NEG }, { 1440, 1, 3, 56, POS }, false, AR_NONE },
	[0x4a] = { 297000, { 1920, 144, 224, 352, NEG }, { 1440, 1, 3, 56, POS }, false, AR_NONE },
	[0x4b] = { 380500, { 1920, 48, 32, 80, POS }, { 1440, 2, 3, 78, NEG }, false, AR_NONE },
	[0x4c] = { 268500, { 2560, 48, 32, 80, POS }, { 1600, 3, 6, 37, NEG }, false, AR_NONE },
	[0x4d] = { 348500, { 2560, 192, 280, 472, NEG }, { 1600, 3, 6, 49, POS }, false, AR_NONE },
	[0x4e] = { 443250, { 2560, 208, 280, 488, NEG }, { 1600, 3, 6, 63, POS }, false, AR_NONE },
	[0x4f] = { 505250, { 2560, 208, 280, 488, NEG }, { 1600, 3, 6, 73, POS }, false, AR_NONE },
	[0x50] = { 552750, { 2560, 48, 32, 80, POS }, { 1600, 3, 6, 85, NEG }, false, AR_NONE },
	[0x51] = { 85500, { 1366, 70, 143, 213, POS }, { 768, 3, 3, 24, POS }, false, AR_NONE },
	[0x52] = { 148500, { 1920, 88, 44, 148, POS }, { 1080, 4, 5, 36, POS }, false, AR_NONE },
	[0x53] = { 108000, { 1600, 24, 80, 96, POS }, { 900, 1, 3, 96, POS }, false, AR_NONE },
	[0x54] = { 162000, { 2048, 26, 80, 96, POS }, { 1152, 1, 3, 44, POS }, false, AR_NONE },
	[0x55] = { 74250, { 1280, 110, 40, 220, POS }, { 720, 5, 5, 20, POS }, false, AR_NONE },
	[0x56] = { 72000, { 1366, 14, 56, 64, POS }, { 768, 1, 3, 28, POS }, false, AR_NONE },
	[0x57] = { 556744, { 4096, 8, 32, 40, POS }, { 2160, 48, 8, 6, NEG }, false, AR_NONE },
	[0x58] = { 556188, { 4096, 8, 32, 40, POS }, { 2160, 48, 8, 6, NEG }, false, AR_NONE },
};

/* The standard timings that stand for a DMT mode, in rising order. */
static const struct {
	uint16_t code;
	uint8_t id;
} standard_codes[] = {
	{ 0x3119, 0x02 }, { 0x3140, 0x04 }, { 0x314c, 0x05 }, { 0x314f, 0x06 }, { 0x3159, 0x07 },
	{ 0x4540, 0x09 }, { 0x454c, 0x0a }, { 0x454f, 0x0b }, { 0x4559, 0x0c }, { 0x6140, 0x10 },
	{ 0x614c, 0x11 }, { 0x614f, 0x12 }, { 0x6159, 0x13 }, { 0x714f, 0x15 }, { 0x8100, 0x1c },
	{ 0x810f, 0x1d }, { 0x8119, 0x1e }, { 0x8140, 0x20 }, { 0x8159, 0x21 }, { 0x8180, 0x23 },
	{ 0x818f, 0x24 }, { 0x8199, 0x25 }, { 0x81c0, 0x55 }, { 0x9040, 0x2a }, { 0x904f, 0x2b },
	{ 0x9059, 0x2c }, { 0x9500, 0x2f }, { 0x950f, 0x30 }, { 0x9519, 0x31 }, { 0xa940, 0x33 },
	{ 0xa945, 0x34 }, { 0xa94a, 0x35 }, { 0xa94f, 0x36 }, { 0xa959, 0x37 }, { 0xa9c0, 0x53 },
	{ 0xb300, 0x3a }, { 0xb30f, 0x3b }, { 0xb319, 0x3c }, { 0xc140, 0x3e }, { 0xc14f, 0x3f },
	{ 0xc940, 0x41 }, { 0xc94f, 0x42 }, { 0xd100, 0x45 }, { 0xd10f, 0x46 }, { 0xd119, 0x47 },
	{ 0xd140, 0x49 }, { 0xd14f, 0x4a }, { 0xd1c0, 0x52 }, { 0xe1c0, 0x54 },
};

/* Codes 128 to 192 are codes 0 to 64 with the native flag, so the table has no rows for them. */
#define HIGH(vic) ((vic) - (FIRST_HIGH_VIC - LAST_LOW_VIC - 1))
enum { LAST_LOW_VIC = 127, FIRST_HIGH_VIC = 193 };

/* CTA-861-H, section 4. */
static const struct listed_mode cta_modes[] = {
	[1] = { 25175, { 640, 16, 96, 48, NEG }, { 480, 10, 2, 33, NEG }, false, AR_4_3 },
	[2] = { 27000, { 720, 16, 62, 60, NEG }, { 480, 9, 6, 30, NEG }, false, AR_4_3 },
	[3] = { 27000, { 720, 16, 62, 60, NEG }, { 480, 9, 6, 30, NEG }, false, AR_16_9 },
	[4] = { 74250, { 1280, 110, 40, 220, POS }, { 720, 5, 5, 20, POS }, false, AR_16_9 },
	[5] = { 74250, { 1920, 88, 44, 148, POS }, { 540, 2, 5, 15, POS }, true, AR_16_9 },
	[6] = { 27000, { 1440, 38, 124, 114, NEG }, { 240, 4, 3, 15, NEG }, true, AR_4_3 },
	[7] = { 27000, { 1440, 38, 124, 114, NEG }, { 240, 4, 3, 15, NEG }, true, AR_16_9 },
	[8] = { 27000, { 1440, 38, 124, 114, NEG }, { 240, 4, 3, 15, NEG }, false, AR_4_3 },
	[9] = { 27000, { 1440, 38, 124, 114, NEG }, { 240, 4, 3, 15, NEG }, false, AR_16_9 },
	[10] = { 54000, { 2880, 76, 248, 228, NEG }, { 240, 4, 3, 15, NEG }, true, AR_4_3 },
	[11] = { 54000, { 2880, 76, 248, 228, NEG }, { 240, 4, 3, 15, NEG }, true, AR_16_9 },
	[12] = { 54000, { 2880, 76, 248, 228, NEG }, { 240, 4, 3, 15, NEG }, false, AR_4_3 },
	[13] = { 54000, { 2880, 76, 248, 228, NEG }, { 240, 4, 3, 15, NEG }, false, AR_16_9 },
	[14] = { 54000, { 1440, 32, 124, 120, NEG }, { 480, 9, 6, 30, NEG }, false, AR_4_3 },
	[15] = { 54000, { 1440, 32, 124, 120, NEG }, { 480, 9, 6, 30, NEG }, false, AR_16_9 },
	[16] = { 148500, { 1920, 88, 44, 148, POS }, { 1080, 4, 5, 36, POS }, false, AR_16_9 },
	[17] = { 27000, { 720, 12, 64, 68, NEG }, { 576, 5, 5, 39, NEG }, false, AR_4_3 },
	[18] = { 27000, { 720, 12, 64, 68, NEG }, { 576, 5, 5, 39, NEG }, false, AR_16_9 },
	[19] = { 74250, { 1280, 440, 40, 220, POS }, { 720, 5, 5, 20, POS }, false, AR_16_9 },
	[20] = { 74250, { 1920, 528, 44, 148, POS }, { 540, 2, 5, 15, POS }, true, AR_16_9 },
	[21] = { 27000, { 1440, 24, 126, 138, NEG }, { 288, 2, 3, 19, NEG }, true, AR_4_3 },
	[22] = { 27000, { 1440, 24, 126, 138, NEG }, { 288, 2, 3, 19, NEG }, true, AR_16_9 },
	[23] = { 27000, { 1440, 24, 126, 138, NEG }, { 288, 2, 3, 19, NEG }, false, AR_4_3 },
	[24] = { 27000, { 1440, 24, 126, 138, NEG }, { 288, 2, 3, 19, NEG }, false, AR_16_9 },
	[25] = { 54000, { 2880, 48, 252, 276, NEG }, { 288, 2, 3, 19, NEG }, true, AR_4_3 },
	[26] = { 54000, { 2880, 48, 252, 276, NEG }, { 288, 2, 3, 19, NEG }, true, AR_16_9 },
	[27] = { 54000, { 2880, 48, 252, 276, NEG }, { 288, 2, 3, 19, NEG }, false, AR_4_3 },
	[28] = { 54000, { 2880, 48, 252, 276, NEG }, { 288, 2, 3, 19, NEG }, false, AR_16_9 },
	[29] = { 54000, { 1440, 24, 128, 136, NEG }, { 576, 5, 5, 39, NEG }, false, AR_4_3 },
	[30] = { 54000, { 1440, 24, 128, 136, NEG }, { 576, 5, 5, 39, NEG }, false, AR_16_9 },
	[31] = { 148500, { 1920, 528, 44, 148, POS }, { 1080, 4, 5, 36, POS }, false, AR_16_9 },
	[32] = { 74250, { 1920, 638, 44, 148, POS }, { 1080, 4, 5, 36, POS }, false, AR_16_9 },
	[33] = { 74250, { 1920, 528, 44, 148, POS }, { 1080, 4, 5, 36, POS }, false, AR_16_9 },
	[34] = { 74250, { 1920, 88, 44, 148, POS }, { 1080, 4, 5, 36, POS }, false, AR_16_9 },
	[35] = { 108000, { 2880, 64, 248, 240, NEG }, { 480, 9, 6, 30, NEG }, false, AR_4_3 },
	[36] = { 108000, { 2880, 64, 248, 240, NEG }, { 480, 9, 6, 30, NEG }, false, AR_16_9 },
	[37] = { 108000, { 2880, 48, 256, 272, NEG }, { 576, 5, 5, 39, NEG }, false, AR_4_3 },
	[38] = { 108000, { 2880, 48, 256, 272, NEG }, { 576, 5, 5, 39, NEG }, false, AR_16_9 },
	[39] = { 72000, { 1920, 32, 168, 184, POS }, { 540, 23, 5, 57, NEG }, true, AR_16_9 },
	[40] = { 148500, { 1920, 528, 44, 148, POS }, { 540, 2, 5, 15, POS }, true, AR_16_9 },
	[41] = { 148500, { 1280, 440, 40, 220, POS }, { 720, 5, 5, 20, POS }, false, AR_16_9 },
	[42] = { 54000, { 720, 12, 64, 68, NEG }, { 576, 5, 5, 39, NEG }, false, AR_4_3 },
	[43] = { 54000, { 720, 12, 64, 68, NEG }, { 576, 5, 5, 39, NEG }, false, AR_16_9 },
	[44] = { 54000, { 1440, 24, 126, 138, NEG }, { 288, 2, 3, 19, NEG }, true, AR_4_3 },
	[45] = { 54000, { 1440, 24, 126, 138, NEG }, { 288, 2, 3, 19, NEG }, true, AR_16_9 },
	[46] = { 148500, { 1920, 88, 44, 148, POS }, { 540, 2, 5, 15, POS }, true, AR_16_9 },
	[47] = { 148500, { 1280, 110, 40, 220, POS }, { 720, 5, 5, 20, POS }, false, AR_16_9 },
	[48] = { 54000, { 720, 16, 62, 60, NEG }, { 480, 9, 6, 30, NEG }, false, AR_4_3 },
	[49] = { 54000, { 720, 16, 62, 60, NEG }, { 480, 9, 6, 30, NEG }, false, AR_16_9 },
	[50] = { 54000, { 1440, 38, 124, 114, NEG }, { 240, 4, 3, 15, NEG }, true, AR_4_3 },
	[51] = { 54000, { 1440, 38, 124, 114, NEG }, { 240, 4, 3, 15, NEG }, true, AR_16_9 },
	[52] = { 108000, { 720, 12, 64, 68, NEG }, { 576, 5, 5, 39, NEG }, false, AR_4_3 },
	[53] = { 108000, { 720, 12, 64, 68, NEG }, { 576, 5, 5, 39, NEG }, false, AR_16_9 },
	[54] = { 108000, { 1440, 24, 126, 138, NEG }, { 288, 2, 3, 19, NEG }, true, AR_4_3 },
	[55] = { 108000, { 1440, 24, 126, 138, NEG }, { 288, 2, 3, 19, NEG }, true, AR_16_9 },
	[56] = { 108000, { 720, 16, 62, 60, NEG }, { 480, 9, 6, 30, NEG }, false, AR_4_3 },
	[57] = { 108000, { 720, 16, 62, 60, NEG }, { 480, 9, 6, 30, NEG }, false, AR_16_9 },
	[58] = { 108000, { 1440, 38, 124, 114, NEG }, { 240, 4, 3, 15, NEG }, true, AR_4_3 },
	[59] = { 108000, { 1440, 38, 124, 114, NEG }, { 240, 4, 3, 15, NEG }, true, AR_16_9 },
	[60] = { 59400, { 1280, 1760, 40, 220, POS }, { 720, 5, 5, 20, POS }, false, AR_16_9 },
	[61] = { 74250, { 1280, 2420, 40, 220, POS }, { 720, 5, 5, 20, POS }, false, AR_16_9 },
	[62] = { 74250, { 1280, 1760, 40, 220, POS }, { 720, 5, 5, 20, POS }, false, AR_16_9 },
	[63] = { 297000, { 1920, 88, 44, 148, POS }, { 1080, 4, 5, 36, POS }, false, AR_16_9 },
	[64] = { 297000, { 1920, 528, 44, 148, POS }, { 1080, 4, 5, 36, POS }, false, AR_16_9 },
	[65] = { 59400, { 1280, 1760, 40, 220, POS }, { 720, 5, 5, 20, POS }, false, AR_64_27 },
	[66] = { 74250, { 1280, 2420, 40, 220, POS }, { 720, 5, 5, 20, POS }, false, AR_64_27 },
	[67] = { 74250, { 1280, 1760, 40, 220, POS }, { 720, 5, 5, 20, POS }, false, AR_64_27 },
	[68] = { 74250, { 1280, 440, 40, 220, POS }, { 720, 5, 5, 20, POS }, false, AR_64_27 },
	[69] = { 74250, { 1280, 110, 40, 220, POS }, { 720, 5, 5, 20, POS }, false, AR_64_27 },
	[70] = { 148500, { 1280, 440, 40, 220, POS }, { 720, 5, 5, 20, POS }, false, AR_64_27 },
	[71] = { 148500, { 1280, 110, 40, 220, POS }, { 720, 5, 5, 20, POS }, false, AR_64_27 },
	[72] = { 74250, { 1920, 638, 44, 148, POS }, { 1080, 4, 5, 36, POS }, false, AR_64_27 },
	[73] = { 74250, { 1920, 528, 44, 148, POS }, { 1080, 4, 5, 36, POS }, false, AR_64_27 },
	[74] = { 74250, { 1920, 88, 44, 148, POS }, { 1080, 4, 5, 36, POS }, false, AR_64_27 },
	[75] = { 148500, { 1920, 528, 44, 148, POS }, { 1080, 4, 5, 36, POS }, false, AR_64_27 },
	[76] = { 148500, { 1920, 88, 44, 148, POS }, { 1080, 4, 5, 36, POS }, false, AR_64_27 },
	[77] = { 297000, { 1920, 528, 44, 148, POS }, { 1080, 4, 5, 36, POS }, false, AR_64_27 },
	[78] = { 297000, { 1920, 88, 44, 148, POS }, { 1080, 4, 5, 36, POS }, false, AR_64_27 },
	[79] = { 59400, { 1680, 1360, 40, 220, POS }, { 720, 5, 5, 20, POS }, false, AR_64_27 },
	[80] = { 59400, { 1680, 1228, 40, 220, POS }, { 720, 5, 5, 20, POS }, false, AR_64_27 },
	[81] = { 59400, { 1680, 700, 40, 220, POS }, { 720, 5, 5, 20, POS }, false, AR_64_27 },
	[82] = { 82500, { 1680, 260, 40, 220, POS }, { 720, 5, 5, 20, POS }, false, AR_64_27 },
	[83] = { 99000, { 1680, 260, 40, 220, POS }, { 720, 5, 5, 20, POS }, false, AR_64_27 },
	[84] = { 165000, { 1680, 60, 40, 220, POS }, { 720, 5, 5, 95, POS }, false, AR_64_27 },
	[85] = { 198000, { 1680, 60, 40, 220, POS }, { 720, 5, 5, 95, POS }, false, AR_64_27 },
	[86] = { 99000, { 2560, 998, 44, 148, POS }, { 1080, 4, 5, 11, POS }, false, AR_64_27 },
	[87] = { 90000, { 2560, 448, 44, 148, POS }, { 1080, 4, 5, 36, POS }, false, AR_64_27 },
	[88] = { 118800, { 2560, 768, 44, 148, POS }, { 1080, 4, 5, 36, POS }, false, AR_64_27 },
	[89] = { 185625, { 2560, 548, 44, 148, POS }, { 1080, 4, 5, 36, POS }, false, AR_64_27 },
	[90] = { 198000, { 2560, 248, 44, 148, POS }, { 1080, 4, 5, 11, POS }, false, AR_64_27 },
	[91] = { 371250, { 2560, 218, 44, 148, POS }, { 1080, 4, 5, 161, POS }, false, AR_64_27 },
	[92] = { 495000, { 2560, 548, 44, 148, POS }, { 1080, 4, 5, 161, POS }, false, AR_64_27 },
	[93] = { 297000, { 3840, 1276, 88, 296, POS }, { 2160, 8, 10, 72, POS }, false, AR_16_9 },
	[94] = { 297000, { 3840, 1056, 88, 296, POS }, { 2160, 8, 10, 72, POS }, false, AR_16_9 },
	[95] = { 297000, { 3840, 176, 88, 296, POS }, { 2160, 8, 10, 72, POS }, false, AR_16_9 },
	[96] = { 594000, { 3840, 1056, 88, 296, POS }, { 2160, 8, 10, 72, POS }, false, AR_16_9 },
	[97] = { 594000, { 3840, 176, 88, 296, POS }, { 2160, 8, 10, 72, POS }, false, AR_16_9 },
	[98] = { 297000,
	         { 4096, 1020, 88, 296, POS },
	         { 2160, 8, 10, 72, POS },
	         false,
	         AR_256_135 },
	[99] = { 297000, { 4096, 968, 88, 128, POS }, { 2160, 8, 10, 72, POS }, false, AR_256_135 },
	[100] = { 297000, { 4096, 88, 88, 128, POS }, { 2160, 8, 10, 72, POS }, false, AR_256_135 },
	[101] = { 594000,
	          { 4096, 968, 88, 128, POS },
	          { 2160, 8, 10, 72, POS },
	          false,
	          AR_256_135 },
	[102] = { 594000, { 4096, 88, 88, 128, POS }, { 2160, 8, 10, 72, POS }, false, AR_256_135 },
	[103] = { 297000, { 3840, 1276, 88, 296, POS }, { 2160, 8, 10, 72, POS }, false, AR_64_27 },
	[104] = { 297000, { 3840, 1056, 88, 296, POS }, { 2160, 8, 10, 72, POS }, false, AR_64_27 },
	[105] = { 297000, { 3840, 176, 88, 296, POS }, { 2160, 8, 10, 72, POS }, false, AR_64_27 },
	[106] = { 594000, { 3840, 1056, 88, 296, POS }, { 2160, 8, 10, 72, POS }, false, AR_64_27 },
	[107] = { 594000, { 3840, 176, 88, 296, POS }, { 2160, 8, 10, 72, POS }, false, AR_64_27 },
	[108] = { 90000, { 1280, 960, 40, 220, POS }, { 720, 5, 5, 20, POS }, false, AR_16_9 },
	[109] = { 90000, { 1280, 960, 40, 220, POS }, { 720, 5, 5, 20, POS }, false, AR_64_27 },
	[110] = { 99000, { 1680, 810, 40, 220, POS }, { 720, 5, 5, 20, POS }, false, AR_64_27 },
	[111] = { 148500, { 1920, 638, 44, 148, POS }, { 1080, 4, 5, 36, POS }, false, AR_16_9 },
	[112] = { 148500, { 1920, 638, 44, 148, POS }, { 1080, 4, 5, 36, POS }, false, AR_64_27 },
	[113] = { 198000, { 2560, 998, 44, 148, POS }, { 1080, 4, 5, 11, POS }, false, AR_64_27 },
	[114] = { 594000, { 3840, 1276, 88, 296, POS }, { 2160, 8, 10, 72, POS }, false, AR_16_9 },
	[115] = { 594000,
	          { 4096, 1020, 88, 296, POS },
	          { 2160, 8, 10, 72, POS },
	          false,
	          AR_256_135 },
	[116] = { 594000, { 3840, 1276, 88, 296, POS }, { 2160, 8, 10, 72, POS }, false, AR_64_27 },
	[117] = { 1188000, { 3840, 1056, 88, 296, POS }, { 2160, 8, 10, 72, POS }, false, AR_16_9 },
	[118] = { 1188000, { 3840, 176, 88, 296, POS }, { 2160, 8, 10, 72, POS }, false, AR_16_9 },
	[119] = { 1188000,
	          { 3840, 1056, 88, 296, POS },
	          { 2160, 8, 10, 72, POS },
	          false,
	          AR_64_27 },
	[120] = { 1188000, { 3840, 176, 88, 296, POS }, { 2160, 8, 10, 72, POS }, false, AR_64_27 },
	[121] = { 396000, { 5120, 1996, 88, 296, POS }, { 2160, 8, 10, 22, POS }, false, AR_64_27 },
	[122] = { 396000, { 5120, 1696, 88, 296, POS }, { 2160, 8, 10, 22, POS }, false, AR_64_27 },
	[123] = { 396000, { 5120, 664, 88, 128, POS }, { 2160, 8, 10, 22, POS }, false, AR_64_27 },
	[124] = { 742500, { 5120, 746, 88, 296, POS }, { 2160, 8, 10, 297, POS }, false, AR_64_27 },
	[125] = { 742500, { 5120, 1096, 88, 296, POS }, { 2160, 8, 10, 72, POS }, false, AR_64_27 },
	[126] = { 742500, { 5120, 164, 88, 128, POS }, { 2160, 8, 10, 72, POS }, false, AR_64_27 },
	[127] = { 1485000,
	          { 5120, 1096, 88, 296, POS },
	          { 2160, 8, 10, 72, POS },
	          false,
	          AR_64_27 },
	[HIGH(193)] = { 1485000,
	                { 5120, 164, 88, 128, POS },
	                { 2160, 8, 10, 72, POS },
	                false,
	                AR_64_27 },
	[HIGH(194)] = { 1188000,
	                { 7680, 2552, 176, 592, POS },
	                { 4320, 16, 20, 144, POS },
	                false,
	                AR_16_9 },
	[HIGH(195)] = { 1188000,
	                { 7680, 2352, 176, 592, POS },
	                { 4320, 16, 20, 44, POS },
	                false,
	                AR_16_9 },
	[HIGH(196)] = { 1188000,
	                { 7680, 552, 176, 592, POS },
	                { 4320, 16, 20, 44, POS },
	                false,
	                AR_16_9 },
	[HIGH(197)] = { 2376000,
	                { 7680, 2552, 176, 592, POS },
	                { 4320, 16, 20, 144, POS },
	                false,
	                AR_16_9 },
	[HIGH(198)] = { 2376000,
	                { 7680, 2352, 176, 592, POS },
	                { 4320, 16, 20, 44, POS },
	                false,
	                AR_16_9 },
	[HIGH(199)] = { 2376000,
	                { 7680, 552, 176, 592, POS },
	                { 4320, 16, 20, 44, POS },
	                false,
	                AR_16_9 },
	[HIGH(200)] = { 4752000,
	                { 7680, 2112, 176, 592, POS },
	                { 4320, 16, 20, 144, POS },
	                false,
	                AR_16_9 },
	[HIGH(201)] = { 4752000,
	                { 7680, 352, 176, 592, POS },
	                { 4320, 16, 20, 144, POS },
	                false,
	                AR_16_9 },
	[HIGH(202)] = { 1188000,
	                { 7680, 2552, 176, 592, POS },
	                { 4320, 16, 20, 144, POS },
	                false,
	                AR_64_27 },
	[HIGH(203)] = { 1188000,
	                { 7680, 2352, 176, 592, POS },
	                { 4320, 16, 20, 44, POS },
	                false,
	                AR_64_27 },
	[HIGH(204)] = { 1188000,
	                { 7680, 552, 176, 592, POS },
	                { 4320, 16, 20, 44, POS },
	                false,
	                AR_64_27 },
	[HIGH(205)] = { 2376000,
	                { 7680, 2552, 176, 592, POS },
	                { 4320, 16, 20, 144, POS },
	                false,
	                AR_64_27 },
	[HIGH(206)] = { 2376000,
	                { 7680, 2352, 176, 592, POS },
	                { 4320, 16, 20, 44, POS },
	                false,
	                AR_64_27 },
	[HIGH(207)] = { 2376000,
	                { 7680, 552, 176, 592, POS },
	                { 4320, 16, 20, 44, POS },
	                false,
	                AR_64_27 },
	[HIGH(208)] = { 4752000,
	                { 7680, 2112, 176, 592, POS },
	                { 4320, 16, 20, 144, POS },
	                false,
	                AR_64_27 },
	[HIGH(209)] = { 4752000,
	                { 7680, 352, 176, 592, POS },
	                { 4320, 16, 20, 144, POS },
	                false,
	                AR_64_27 },
	[HIGH(210)] = { 1485000,
	                { 10240, 1492, 176, 592, POS },
	                { 4320, 16, 20, 594, POS },
	                false,
	                AR_64_27 },
	[HIGH(211)] = { 1485000,
	                { 10240, 2492, 176, 592, POS },
	                { 4320, 16, 20, 44, POS },
	                false,
	                AR_64_27 },
	[HIGH(212)] = { 1485000,
	                { 10240, 288, 176, 296, POS },
	                { 4320, 16, 20, 144, POS },
	                false,
	                AR_64_27 },
	[HIGH(213)] = { 2970000,
	                { 10240, 1492, 176, 592, POS },
	                { 4320, 16, 20, 594, POS },
	                false,
	                AR_64_27 },
	[HIGH(214)] = { 2970000,
	                { 10240, 2492, 176, 592, POS },
	                { 4320, 16, 20, 44, POS },
	                false,
	                AR_64_27 },
	[HIGH(215)] = { 2970000,
	                { 10240, 288, 176, 296, POS },
	                { 4320, 16, 20, 144, POS },
	                false,
	                AR_64_27 },
	[HIGH(216)] = { 5940000,
	                { 10240, 2192, 176, 592, POS },
	                { 4320, 16, 20, 144, POS },
	                false,
	                AR_64_27 },
	[HIGH(217)] = { 5940000,
	                { 10240, 288, 176, 296, POS },
	                { 4320, 16, 20, 144, POS },
	                false,
	                AR_64_27 },
	[HIGH(218)] = { 1188000,
	                { 4096, 800, 88, 296, POS },
	                { 2160, 8, 10, 72, POS },
	                false,
	                AR_256_135 },
	[HIGH(219)] = { 1188000,
	                { 4096, 88, 88, 128, POS },
	                { 2160, 8, 10, 72, POS },
	                false,
	                AR_256_135 },
};

/* Five established timings come from IBM and Apple, and have no DMT id. */
static const struct listed_mode legacy_modes[] = {
	{ 28320, { 720, 18, 108, 54, NEG }, { 400, 21, 2, 26, POS }, false, AR_NONE },
	{ 35500, { 720, 18, 108, 54, NEG }, { 400, 12, 2, 35, POS }, false, AR_NONE },
	{ 30240, { 640, 64, 64, 96, NEG }, { 480, 3, 3, 39, NEG }, false, AR_NONE },
	{ 57284, { 832, 32, 64, 224, NEG }, { 624, 1, 3, 39, NEG }, false, AR_NONE },
	{ 100000, { 1152, 48, 128, 128, POS }, { 870, 3, 3, 39, POS }, false, AR_NONE },
};

/* E-EDID 1.4, 3.8: in the order of their bits, from the top bit of the first byte. */
static const struct {
	const struct listed_mode *mode;
	uint8_t hertz;
} established_modes[ESTABLISHED_MODES] = {
	{ &legacy_modes[0], 70 }, { &legacy_modes[1], 88 }, { &dmt_modes[0x04], 60 },
	{ &legacy_modes[2], 67 }, { &dmt_modes[0x05], 72 }, { &dmt_modes[0x06], 75 },
	{ &dmt_modes[0x08], 56 }, { &dmt_modes[0x09], 60 }, { &dmt_modes[0x0a], 72 },
	{ &dmt_modes[0x0b], 75 }, { &legacy_modes[3], 75 }, { &dmt_modes[0x0f], 87 },
	{ &dmt_modes[0x10], 60 }, { &dmt_modes[0x11], 70 }, { &dmt_modes[0x12], 75 },
	{ &dmt_modes[0x24], 75 }, { &legacy_modes[4], 75 },
};

/* As in Linux's est3_modes[]. */
static const uint8_t established_iii_ids[ESTABLISHED_III_MODES] = {
	0x01, 0x02, 0x03, 0x07, 0x0e, 0x0c, 0x13, 0x15, 0x16, 0x17, 0x18, 0x19, 0x20, 0x21, 0x23,
	0x25, 0x27, 0x2e, 0x2f, 0x30, 0x31, 0x29, 0x2a, 0x2b, 0x2c, 0x39, 0x3a, 0x3b, 0x3c, 0x33,
	0x34, 0x35, 0x36, 0x37, 0x3e, 0x3f, 0x41, 0x42, 0x44, 0x45, 0x46, 0x47, 0x49, 0x4a,
};

#define EXPAND_AXIS(axis)                                                                          \
	{                                                                                          \
		.active = (axis).active,                                                           \
		.blanking = (uint32_t)((axis).front_porch + (axis).sync + (axis).back_porch),      \
		.front_porch = (axis).front_porch, .sync = (axis).sync,                            \
		.positive = (axis).positive                                                        \
	}

static bool expand(const struct listed_mode *mode, struct edid_timing *timing)
{
	if (!mode->pixel_clock_khz)
		return false;
	*timing = (struct edid_timing){
		.pixel_clock_khz = mode->pixel_clock_khz,
		.horizontal = EXPAND_AXIS(mode->horizontal),
		.vertical = EXPAND_AXIS(mode->vertical),
		.interlaced = mode->interlaced,
	};
	return true;
}

bool edid_dmt_timing(uint32_t id, struct edid_timing *timing)
{
	return id < COUNT(dmt_modes) && expand(&dmt_modes[id], timing);
}

bool edid_is_vic(uint32_t vic)
{
	return vic >= FIRST_HIGH_VIC ? HIGH(vic) < COUNT(cta_modes) : vic && vic <= LAST_LOW_VIC;
}

bool edid_vic_timing(uint32_t vic, struct edid_timing *timing)
{
	return edid_is_vic(vic) && expand(&cta_modes[vic > LAST_LOW_VIC ? HIGH(vic) : vic], timing);
}

struct aspect edid_vic_aspect(uint32_t vic)
{
	static const struct aspect aspects[] = { [AR_4_3] = { 4, 3 },
		                                 [AR_16_9] = { 16, 9 },
		                                 [AR_64_27] = { 64, 27 },
		                                 [AR_256_135] = { 256, 135 } };

	return aspects[edid_is_vic(vic) ? cta_modes[vic > LAST_LOW_VIC ? HIGH(vic) : vic].aspect
	                                : AR_NONE];
}

bool edid_established_timing(uint32_t index, struct edid_timing *timing)
{
	return index < ESTABLISHED_MODES && expand(established_modes[index].mode, timing);
}

uint32_t edid_established_hertz(uint32_t index)
{
	return index < ESTABLISHED_MODES ? established_modes[index].hertz : 0;
}

bool edid_established_iii_timing(uint32_t index, struct edid_timing *timing)
{
	return index < ESTABLISHED_III_MODES && edid_dmt_timing(established_iii_ids[index], timing);
}

bool edid_dmt_by_standard_code(uint32_t code, struct edid_timing *timing)
{
	_Static_assert(COUNT(standard_codes) <= 64, "the steps below reach 63");
	size_t first = 0;

	for (size_t step = 32; step; step /= 2)
		if (first + step < COUNT(standard_codes) &&
		    standard_codes[first + step].code <= code)
			first += step;
	return standard_codes[first].code == code &&
	       edid_dmt_timing(standard_codes[first].id, timing);
}

/* As in Linux's edid_4k_modes[]. */
uint32_t edid_vic_of_hdmi_vic(uint32_t hdmi_vic)
{
	static const uint8_t vics[] = { 0, 95, 94, 93, 98 };

	return hdmi_vic < COUNT(vics) ? vics[hdmi_vic] : 0;
}

uint32_t edid_vic_of_timing(const struct edid_timing *timing)
{
	struct edid_timing listed;

	for (uint32_t vic = 1; vic <= UINT8_MAX; vic++)
		if (edid_vic_timing(vic, &listed) && same_timing(&listed, timing))
			return vic;
	return 0;
}
