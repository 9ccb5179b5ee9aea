/* The tags of CTA-861 data blocks, as struct edid_data_block reports them. */
#ifndef EDID_CTA_H
#define EDID_CTA_H

/* A block that uses an extended tag has that tag, plus EDID_CTA_EXTENDED. */
enum edid_cta_tag {
	EDID_CTA_AUDIO = 1,
	EDID_CTA_VIDEO = 2,
	EDID_CTA_VENDOR = 3,
	EDID_CTA_SPEAKERS = 4,
	EDID_CTA_EXTENDED = 0x700,
	EDID_CTA_VIDEO_CAPABILITY = 0x700,
	EDID_CTA_VENDOR_VIDEO = 0x701,
	EDID_CTA_COLORIMETRY = 0x705,
	EDID_CTA_HDR_STATIC = 0x706,
	EDID_CTA_YCBCR420_VIDEO = 0x70e,
	EDID_CTA_YCBCR420_MAP = 0x70f,
	EDID_CTA_VENDOR_AUDIO = 0x711,
	EDID_CTA_EXTENSION_OVERRIDE = 0x778,
	EDID_CTA_HDMI_SINK = 0x779,
};

/* The owners of the vendor blocks that have named fields. */
enum edid_oui {
	EDID_OUI_AMD = 0x00001a,
	EDID_OUI_HDMI = 0x000c03,
	EDID_OUI_HDMI_FORUM = 0xc45dd8,
};

#endif
