/*
 * Every message of the checker, with its rule. Define MESSAGE(name, rule, wording) to include this.
 * A finding holds only the name, so a program that words no finding links none of these texts.
 *
 * Each of these marks takes the finding's next number:
 *   {}  decimal      {x}  hex      {3}  thousandths      {axis}  0 horizontal, 1 vertical
 *   {stranded}   a clause naming the detailed timings at that offset that are stated nowhere else
 *   {displayid}  the same for the timings of the DisplayID data block at that offset
 *   {sections}   the modes of the DisplayID sections from that offset on
 * {modes} takes two, and lists the modes stored from one offset up to the other. {field} takes
 * none, and gives the path of the field at fault; nor does {block}, which names the data block
 * there.
 */
#define WRONG_CHECKSUM                                                                             \
	"checksum is {x} but the bytes sum to {} ({} over a multiple of 256); {x} would fit"
#define TIMING_NO_ACTIVE "the {axis} active size is 0, so Linux drops this mode"
#define TIMING_NO_SYNC "the {axis} sync is 0 wide, so Linux drops this mode; it needs at least 1"
#define TIMING_SYNC_OUTSIDE                                                                        \
	"the {axis} front porch ({}) and sync ({}) end outside the blanking ({}), so drivers "     \
	"must alter or reject this mode; compare it with the datasheet"

/* The dump as a run of blocks */
MESSAGE(SAY_HEADER_MENDED, RULE_HEADER,
        "header has {x} instead of {x} ({} of 8 bytes wrong). Linux corrects that as it reads, but "
        "firmware may not")
MESSAGE(SAY_HEADER_REJECTED, RULE_HEADER,
        "header has {x} instead of {x} ({} of 8 bytes wrong), so systems will reject this EDID")
MESSAGE(SAY_CHECKSUM, RULE_CHECKSUM, WRONG_CHECKSUM)
MESSAGE(SAY_CHECKSUM_CUT_SHORT, RULE_CHECKSUM,
        WRONG_CHECKSUM ". The block ends in a run of 00 or FF, so the read probably stopped early; "
                       "check the cable, and read it again")
MESSAGE(SAY_CHECKSUM_DROPPED, RULE_CHECKSUM,
        WRONG_CHECKSUM ". Linux drops the block, which holds {modes}")
MESSAGE(SAY_PARTIAL_BLOCK, RULE_LENGTH,
        "the last block has {} of its 128 bytes; read or paste the EDID again")
MESSAGE(SAY_BLOCKS_MISSING, RULE_MISSING_BLOCK,
        "the dump is incomplete: extension count is {} but the dump holds {}. The missing modes "
        "are lost, and Linux "
        "refuses it as an override; read all {} bytes, or keep the base block alone")
MESSAGE(SAY_COUNT_DOUBTFUL, RULE_MISSING_BLOCK,
        "extension count is {} but the dump holds {}; as the checksum is wrong, the count may be "
        "wrong too")
MESSAGE(SAY_BLOCKS_EXTRA, RULE_EXTRA_BLOCKS,
        "extension count is {} but the dump holds {}. Systems ignore the rest, and Linux refuses "
        "it as an override; remove it or correct the count")
MESSAGE(SAY_PADDING, RULE_PADDING, "unused space holds {x}; it should be zeros")
MESSAGE(SAY_MAP_MISPLACED, RULE_BLOCK_MAP, "a block map belongs in block 1 or 128, not {}")
MESSAGE(SAY_MAP_ENTRY, RULE_BLOCK_MAP, "the map gives block {} the tag {x}; it should be {x}")
MESSAGE(SAY_BASE_AGAIN, RULE_MISSING_BLOCK,
        "the dump is incomplete: block {} is a base block, where an extension belongs. A chip or "
        "an adapter that cannot reach the extension gives this; read it another way")
MESSAGE(SAY_BLANK_BLOCK, RULE_BLANK_BLOCK,
        "block {} is all {x}: it was never written, or was not read. Remove it, unless another "
        "dump has it")
MESSAGE(SAY_UNKNOWN_EXTENSION, RULE_EXTENSION_TAG,
        "block {} has the tag {x}, which no standard defines; systems skip it")
MESSAGE(SAY_MAP_MISSING, RULE_BLOCK_MAP,
        "EDID 1.3 with more than one extension should have a block map first")
MESSAGE(SAY_NO_MODE, RULE_NO_MODE,
        "the EDID lists no mode; the first descriptor should be a timing")
MESSAGE(SAY_TOO_SHORT, RULE_LENGTH, "the dump has {} bytes; an EDID has at least 128")
MESSAGE(SAY_NOT_EDID, RULE_NOT_EDID,
        "this is not an EDID: neither the header nor the version, colours and descriptors are in "
        "place. Check which chip or file was read")
MESSAGE(SAY_FUTURE_YEAR, RULE_DATE, "the year is {}, which is in the future")

/* The base block */
MESSAGE(SAY_VERSION, RULE_VERSION, "version is {}.{}; systems accept only 1.x")
MESSAGE(SAY_MANUFACTURER, RULE_MANUFACTURER,
        "manufacturer {x} does not spell three letters from A to Z")
MESSAGE(SAY_WEEK, RULE_DATE, "the week is {}; this version allows 0 to {}")
MESSAGE(SAY_OLD_INPUT, RULE_INPUT,
        "the input byte is {x}; before EDID 1.4, a digital one has no depth or interface, and "
        "should be 0x80")
MESSAGE(SAY_RESERVED_DEPTH, RULE_INPUT, "the input byte {x} has a reserved bit depth")
MESSAGE(SAY_RESERVED_INTERFACE, RULE_INPUT, "the input byte {x} has a reserved interface")
MESSAGE(SAY_COORDINATE, RULE_CHROMATICITY,
        "{field} is {3}; displays have {3} to {3}, and colour management will use this value")
MESSAGE(SAY_SRGB_FALSELY_FLAGGED, RULE_SRGB,
        "sRGB is flagged, but the chromaticities are not sRGB's")
MESSAGE(SAY_SRGB_NOT_FLAGGED, RULE_SRGB, "the chromaticities are sRGB's, but sRGB is not flagged")
MESSAGE(SAY_RATE_OUT_OF_RANGE, RULE_TIMING_RANGE,
        "the timing runs at {} Hz; the range limits allow {} to {}")
MESSAGE(SAY_CLOCK_OUT_OF_RANGE, RULE_TIMING_RANGE,
        "the timing's clock is {3} MHz; the range limits allow {}")
MESSAGE(SAY_PREFERRED_NOT_FLAGGED, RULE_PREFERRED_FLAG,
        "EDID 1.3 should flag its first timing as preferred")
MESSAGE(SAY_PREFERRED_MISSING, RULE_PREFERRED_MISSING,
        "the first descriptor should be the preferred timing; without it, systems guess a mode")
MESSAGE(SAY_NAME_MISSING, RULE_NAME_MISSING,
        "EDID 1.3 asks for a product name; laptop panels work without it")
MESSAGE(SAY_RANGE_MISSING, RULE_RANGE_MISSING,
        "EDID 1.3 asks for range limits; laptop panels work without them")
MESSAGE(SAY_CONTINUOUS_WITHOUT_RANGE, RULE_RANGE_MISSING,
        "continuous frequency is flagged, so there should be range limits")

/* Timings */
MESSAGE(SAY_NO_ACTIVE, RULE_TIMING_SYNC, TIMING_NO_ACTIVE)
MESSAGE(SAY_NO_ACTIVE_PREFERRED, RULE_PREFERRED_TIMING, TIMING_NO_ACTIVE)
MESSAGE(SAY_NO_SYNC, RULE_TIMING_SYNC, TIMING_NO_SYNC)
MESSAGE(SAY_NO_SYNC_PREFERRED, RULE_PREFERRED_TIMING, TIMING_NO_SYNC)
MESSAGE(SAY_SYNC_SHORTENED, RULE_TIMING_SYNC,
        "the {axis} front porch ({}) and sync ({}) end outside the blanking ({}). Linux shortens "
        "the sync, but other systems may reject this mode; compare it with the datasheet")
MESSAGE(SAY_SYNC_OUTSIDE, RULE_TIMING_SYNC, TIMING_SYNC_OUTSIDE)
MESSAGE(SAY_SYNC_OUTSIDE_PREFERRED, RULE_PREFERRED_TIMING, TIMING_SYNC_OUTSIDE)
MESSAGE(SAY_NO_FRONT_PORCH, RULE_TIMING_PORCH,
        "the {axis} front porch is 0; it should be at least 1")
MESSAGE(SAY_NO_BACK_PORCH, RULE_TIMING_PORCH,
        "the {axis} back porch is {}; it should be at least 1")
MESSAGE(SAY_SLOW_CLOCK, RULE_TIMING_CLOCK,
        "the pixel clock is {3} MHz; below 10, this is probably not meant as a timing")
MESSAGE(SAY_NO_SIZE_IN_CM, RULE_SIZE_MISSING,
        "the timing gives {} x {} mm, but the size in cm is not given")
MESSAGE(SAY_NO_SIZE_IN_MM, RULE_SIZE_MISSING,
        "the timing gives no size, though the display is {} x {} cm")
MESSAGE(SAY_TIMING_SIZE, RULE_SIZE_MISMATCH,
        "the timing gives {} x {} mm, but the display is {} x {} cm; scaling by DPI may go wrong")
MESSAGE(SAY_UNUSED_STANDARD_TIMING, RULE_STANDARD_TIMING,
        "an unused standard timing is {x} {x}; it should be 0x01 0x01")

/* What Linux does with a mode */
MESSAGE(SAY_DROPPED_SMALL, RULE_LINUX_DROPS,
        "Linux drops {modes}, because a side is under 64 pixels")
MESSAGE(SAY_DROPPED_STEREO, RULE_LINUX_DROPS,
        "Linux drops {modes}, because it is marked as stereo. If the display is not 3D, set "
        "{field} to none")
MESSAGE(SAY_SYNC_AS_POLARITY, RULE_LINUX_READING,
        "{modes} has no separate sync, but Linux reads its sync flags as polarities, and finds a "
        "positive one")
MESSAGE(SAY_INTERLACED_LINES, RULE_LINUX_READING,
        "Linux reads {modes} as an interlaced mode with {} lines in all")
MESSAGE(SAY_DROPPED_BLOCK_SIZE, RULE_LINUX_DROPS,
        "Linux drops {modes}, because the length of its data block is not a multiple of 20")
MESSAGE(SAY_TIMING_AFTER_ZEROS, RULE_LINUX_READING,
        "a descriptor of zeros ends the timings, but Linux continues after it, and offers {}x{} at "
        "{3} Hz")
MESSAGE(SAY_1360X765, RULE_LINUX_READING, "Linux reads the standard timing 1360x765 as 1366x768")
MESSAGE(SAY_CVT_FOR_GTF, RULE_LINUX_READING,
        "{modes} has no DMT code, so it is listed with GTF's timing; Linux uses CVT's for EDID 1.4")

/* Descriptors */
MESSAGE(SAY_TEXT_BAD_END, RULE_TEXT_FORMAT,
        "the text holds {x}; it should end with a newline and spaces")
MESSAGE(SAY_TEXT_EMPTY, RULE_TEXT_FORMAT,
        "the text is empty; an unused slot should be a dummy descriptor")
MESSAGE(SAY_TEXT_SPACE_BEFORE_END, RULE_TEXT_FORMAT, "the text has a space before its newline")
MESSAGE(SAY_TEXT_WITHOUT_END, RULE_TEXT_FORMAT,
        "the text ends in spaces, with no newline before them")
MESSAGE(SAY_TEXT_AFTER_END, RULE_TEXT_FORMAT,
        "the text continues after its newline; only spaces should follow")
MESSAGE(SAY_TEXT_NOT_ASCII, RULE_TEXT_ASCII, "the text holds {x}, which is not printable ASCII")
MESSAGE(SAY_DELL_DATA_AS_TEXT, RULE_TEXT_FORMAT,
        "Dell's data is tagged as text, but holds 00 or FF; that is Dell's own layout")
MESSAGE(SAY_FORMULA_RESERVED, RULE_RANGE_FORMAT,
        "the range limits name formula {x}, which is reserved")
MESSAGE(SAY_FORMULA_TOO_NEW, RULE_RANGE_FORMAT,
        "the range limits name formula {x}, which needs EDID 1.4")
MESSAGE(SAY_FORMULA_NOT_CONTINUOUS, RULE_RANGE_FORMAT,
        "the range limits offer GTF or CVT modes, but continuous frequency is not flagged")
MESSAGE(SAY_REFRESH_RATES_SWAPPED, RULE_RANGE_ORDER,
        "the minimum refresh rate, {} Hz, is above the maximum, {} Hz")
MESSAGE(SAY_LINE_RATES_SWAPPED, RULE_RANGE_ORDER,
        "the minimum line rate, {} kHz, is above the maximum, {} kHz")
MESSAGE(SAY_RANGE_WITHOUT_CLOCK, RULE_RANGE_FORMAT,
        "the range limits give no maximum clock, which EDID 1.4 asks for")
MESSAGE(SAY_RANGE_PADDING, RULE_RANGE_FORMAT,
        "the range limits should end with a newline and six spaces")
MESSAGE(SAY_FORMULA_PARAMETERS, RULE_RANGE_FORMAT,
        "the formula's parameters are empty or use reserved bits")
MESSAGE(SAY_DESCRIPTOR_TOO_NEW, RULE_DESCRIPTOR_VERSION,
        "a descriptor with the tag {x} needs EDID 1.4")
MESSAGE(SAY_CVT_CODES_VERSION, RULE_DESCRIPTOR_RESERVED,
        "the CVT codes have version {}; it should be 1")
MESSAGE(SAY_DESCRIPTOR_RESERVED_BYTE, RULE_DESCRIPTOR_RESERVED,
        "a reserved byte of the descriptor is {x}; it should be 0")
MESSAGE(SAY_DESCRIPTOR_RESERVED_TAG, RULE_DESCRIPTOR_RESERVED,
        "the descriptor's tag {x} is reserved")
MESSAGE(SAY_DESCRIPTOR_IN_1_0, RULE_DESCRIPTOR_VERSION,
        "in EDID 1.0, every descriptor should be a timing")
MESSAGE(SAY_DESCRIPTOR_OF_ZEROS, RULE_DESCRIPTOR_EMPTY,
        "an unused descriptor is all zeros; it should have the dummy tag, 0x10")
MESSAGE(SAY_DUMMY_WITH_DATA, RULE_DESCRIPTOR_EMPTY,
        "a dummy descriptor holds data; it should be zeros")
MESSAGE(SAY_TIMING_NOT_FIRST, RULE_DESCRIPTOR_ORDER,
        "a timing follows another kind of descriptor; timings should come first")

/* CTA-861 */
MESSAGE(SAY_NO_VICS, RULE_CTA_BLOCK, "the list of video modes is empty")
MESSAGE(SAY_VIC_UNKNOWN, RULE_CTA_VIC, "video code {} is not one that CTA-861 defines")
MESSAGE(SAY_VIC_TWICE, RULE_CTA_VIC, "video code {} is listed twice")
MESSAGE(SAY_AUDIO_SIZE, RULE_CTA_BLOCK, "the audio block has {} bytes; each format takes 3")
MESSAGE(SAY_AUDIO_FORMAT, RULE_CTA_BLOCK, "audio format 0 is reserved")
MESSAGE(SAY_RGB_RANGE_FIXED, RULE_CTA_VIDEO_CAPABILITY,
        "the RGB range is not selectable, so black may look grey, or dark detail may be lost")
MESSAGE(SAY_SCAN_CONTRADICTS, RULE_CTA_VIDEO_CAPABILITY,
        "the overscan setting for computer modes contradicts the header's underscan flag")
MESSAGE(SAY_420_MAP, RULE_CTA_VIC,
        "the YCbCr 4:2:0 map's highest entry is {}; it should be 1 to {}, the number of video "
        "modes")
MESSAGE(SAY_CTA_BLOCK_TWICE, RULE_CTA_BLOCK, "a data block with the tag {x} may come only once")
MESSAGE(SAY_CTA_BLOCK_SHORT, RULE_CTA_BLOCK, "the data block has {} bytes; it needs {}")
MESSAGE(SAY_CTA_BLOCK_RESERVED, RULE_CTA_BLOCK, "{field} has reserved bits set")
MESSAGE(SAY_FREESYNC_OVERRUN, RULE_CTA_VENDOR_LENGTH,
        "the FreeSync block overruns its list by {} bytes. No mode is lost, but a driver may miss "
        "the variable refresh range")
MESSAGE(SAY_CTA_OVERRUN, RULE_CTA_LENGTH,
        "this data block overruns the timing offset ({x}) by {} bytes. Linux drops "
        "{block}{stranded}; correct its length or the offset")
MESSAGE(SAY_EMBEDDED_CTA_OVERRUN, RULE_CTA_LENGTH,
        "this data block overruns the DisplayID block around it by {} bytes. Linux drops it, with "
        "any modes that it lists; correct its length")
MESSAGE(SAY_NO_BASIC_AUDIO, RULE_CTA_FLAGS,
        "there is an audio block, but basic audio is not flagged")
MESSAGE(SAY_OVERRIDE_MISPLACED, RULE_CTA_BLOCK,
        "the extension count override works only as the first data block of block 1")
MESSAGE(SAY_CTA_REVISION, RULE_CTA_REVISION,
        "the CTA-861 revision is {}; it should be 3, or Linux reads no data blocks")
MESSAGE(SAY_CTA_FLAGS_DIFFER, RULE_CTA_FLAGS,
        "the flags are {x}; they should equal the first CTA-861 block's, {x}")
MESSAGE(SAY_TIMING_OFFSET, RULE_CTA_OFFSET,
        "the timing offset is {}; it must be 0 or 4 to 127, or Linux loses every mode and data "
        "block in this extension")
MESSAGE(SAY_NATIVE_COUNT, RULE_CTA_FLAGS,
        "the count of native timings is {} more than there are timings")
MESSAGE(SAY_NATIVES_MIXED, RULE_CTA_NATIVE,
        "modes of several resolutions are marked as native; a display has one")
MESSAGE(SAY_NATIVE_INTERLACED, RULE_CTA_NATIVE,
        "an interlaced mode is marked as native, but no progressive one")
MESSAGE(SAY_NO_640X480, RULE_CTA_640X480,
        "CTA-861 asks for 640x480 at 60 Hz; laptop panels do not need it")
MESSAGE(SAY_NO_VIDEO_CAPABILITY, RULE_CTA_VIDEO_CAPABILITY,
        "CTA-861 asks for a video capability block, so that the RGB range can be selected")

/* HDMI */
MESSAGE(SAY_FORUM_MISPLACED, RULE_HDMI_BLOCK,
        "the HDMI Forum block should come right after the HDMI block")
MESSAGE(SAY_FORUM_CLOCK, RULE_HDMI_CLOCK,
        "the HDMI Forum's clock limit is {} MHz; it should be 0, or 345 to 600")
MESSAGE(SAY_FORUM_VRR, RULE_HDMI_BLOCK,
        "variable refresh runs from {} to {} Hz; it should start at 48 or less, and reach 100 or "
        "more")
MESSAGE(SAY_FORUM_UHD_FLAG, RULE_HDMI_BLOCK,
        "the UHD VIC flag should be set exactly when a mode has both an HDMI and a CTA-861 code")
MESSAGE(SAY_HDMI_CLOCK_TOO_HIGH, RULE_HDMI_CLOCK,
        "the HDMI clock limit is {} MHz; above 340 it belongs in an HDMI Forum block")
MESSAGE(SAY_MODE_TOO_FAST, RULE_HDMI_CLOCK,
        "a mode needs {3} MHz, but HDMI is limited to {}, so sources may hide that mode")
MESSAGE(SAY_HDMI_VERSION, RULE_HDMI_VERSION, "this is EDID 1.{}; HDMI asks for 1.3")
MESSAGE(SAY_HDMI_VIC_ALONE, RULE_HDMI_BLOCK,
        "a mode has an HDMI code, but its CTA-861 code is not listed")

/* DisplayID */
MESSAGE(SAY_SECTION_TOO_LONG, RULE_DISPLAYID_LENGTH,
        "the DisplayID section claims {} bytes; at most 121 fit. Linux ignores it and all later "
        "sections, and so loses {sections}")
MESSAGE(SAY_SECTION_CHECKSUM, RULE_DISPLAYID_CHECKSUM,
        "DisplayID's own checksum is {x}; {x} would fit. Linux ignores this section and all later "
        "ones, and so loses {sections}")
MESSAGE(SAY_PRODUCT_TYPE, RULE_DISPLAYID_HEADER,
        "the first DisplayID section has product type {}; it should be 1 to {}")
MESSAGE(SAY_FURTHER_SECTION, RULE_DISPLAYID_HEADER,
        "each later DisplayID section should have the first one's version, and no product type or "
        "count")
MESSAGE(SAY_RECORD_SIZE, RULE_DISPLAYID_BLOCK,
        "the data block has {} bytes, which is not a multiple of {}; Linux may skip all of it")
MESSAGE(SAY_DISPLAYID_BLOCK_SIZE, RULE_DISPLAYID_BLOCK,
        "the data block has {} bytes; it should have {}")
MESSAGE(SAY_DISPLAYID_SIZE, RULE_SIZE_MISMATCH,
        "DisplayID gives {} x {} mm, but the display is {} x {} cm; scaling by DPI may go wrong")
MESSAGE(SAY_TAG_OF_OTHER_VERSION, RULE_DISPLAYID_BLOCK,
        "the tag {x} belongs to DisplayID {}, not {}")
MESSAGE(SAY_PRODUCT_NOT_FIRST, RULE_DISPLAYID_BLOCK, "a product block (tag {x}) should come first")
MESSAGE(SAY_RANGE_NEEDS_REVISION, RULE_DISPLAYID_BLOCK,
        "revision 0 has 8 bits for the highest rate, so systems read {} Hz; {} Hz needs revision 1")
MESSAGE(SAY_TILE_WITHOUT_SERIAL, RULE_DISPLAYID_BLOCK,
        "a tile needs a serial number, to tell which display it is part of")
MESSAGE(SAY_ASPECT_RESERVED, RULE_DISPLAYID_BLOCK, "the timing's aspect ratio code is reserved")
MESSAGE(SAY_SECTION_COUNT, RULE_DISPLAYID_HEADER,
        "DisplayID announces {} more sections, but {} follow")
MESSAGE(SAY_NO_PRODUCT_BLOCK, RULE_DISPLAYID_MISSING,
        "a tiled display should have a DisplayID product block")
MESSAGE(SAY_NO_PARAMETERS_BLOCK, RULE_DISPLAYID_MISSING,
        "a display should have a DisplayID parameters block")
MESSAGE(SAY_NO_PREFERRED_TIMING, RULE_DISPLAYID_MISSING,
        "DisplayID should mark one of its timings as preferred")
MESSAGE(SAY_DISPLAYID_OVERRUN, RULE_DISPLAYID_LENGTH,
        "this data block overruns its DisplayID section by {} bytes. Linux drops it and all that "
        "follows{displayid}; correct its length")

/* Facts that are stated twice */
MESSAGE(SAY_RANGES_DIFFER, RULE_COPIES_DIFFER,
        "variable refresh runs from {} to {} Hz here, but from {} to {} Hz at {x}; drivers differ "
        "in which they read")
MESSAGE(SAY_LUMINANCES_DIFFER, RULE_COPIES_DIFFER,
        "the peak luminance is {} nits here, but {} at {x}; drivers differ in which they read")

#undef MESSAGE
