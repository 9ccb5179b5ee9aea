"""What drivers take from an EDID, written from their source and sharing no code with the library."""

from support import blocks


def descriptors(edid):
    return blocks(edid[54:126], 18)


def extension(edid, tag):
    return next((block for block in blocks(edid)[1:] if block[0] == tag), b"")


def data_blocks(cta):
    at = 4
    while cta and cta[1] >= 3 and at < cta[2] < 128 and at + (cta[at] & 31) < cta[2]:
        yield cta[at : at + 1 + (cta[at] & 31)]
        at += 1 + (cta[at] & 31)


def cta_block(edid, tag, start):
    """In the first CTA-861 extension."""
    found = (
        b for b in data_blocks(extension(edid, 2)) if b[0] >> 5 == tag and b[1:].startswith(start)
    )
    return next(found, b"")


def hdmi_block(edid):
    return cta_block(edid, 3, b"\x03\x0c\x00")


def forum_range(edid):
    block = (cta_block(edid, 3, b"\xd8\x5d\xc4") or cta_block(edid, 7, b"\x79")).ljust(11, b"\0")
    return block[9] & 63, block[9] >> 6 << 8 | block[10]


def bare_limits(edid):
    wide = edid[19] >= 4
    return [
        (d[5] + 255 * (d[4] & 1) * wide, d[6] + 255 * (d[4] >> 1 & 1) * wide)
        for d in descriptors(edid)
        if d[:4] == b"\0\0\0\xfd" and d[10] == 1
    ]


def core_range(edid):
    """drm_get_monitor_range()"""
    return (bare_limits(edid) or [(0, 0)])[-1] if edid[19] >= 4 and edid[24] & 1 else (0, 0)


def is_wide(rates):
    return rates[0] > 0 and rates[1] - rates[0] > 10


def i915_vrr(edid):
    """intel_vrr_is_capable()"""
    return is_wide(core_range(edid))


def amdgpu_displayport_vrr(edid):
    """amdgpu_dm_update_freesync_caps() and parse_edid_displayid_vrr()"""
    if not edid[24] & 1:
        return is_wide((bare_limits(edid) or [(0, 0)])[0])
    section = extension(edid, 0x70)
    found = [
        section[at:] for at in range(115) if section[at : at + 3] in (b"\x25\0\x09", b"\x25\1\x09")
    ]
    ranges = [(b[9], b[10] + (b[11] & 3) * 256 * b[1]) for b in found]
    return is_wide(next((r for r in [core_range(edid), *ranges] if all(r)), (0, 0)))


def amdgpu_hdmi_range(edid):
    """parse_hdmi_amd_vsdb()"""
    return tuple(cta_block(edid, 3, b"\x1a\0\0")[6:8])


def desktop_hdr(edid):
    """gamescope's DRMBackend.cpp"""
    return bool(
        (cta_block(edid, 7, b"\x06") + bytes(3))[2] & 4
        and (cta_block(edid, 7, b"\x05") + bytes(3))[2] & 0x80
    )


def has_sound(edid):
    """drm_edid_to_eld() and is_hdmi"""
    return len(cta_block(edid, 1, b"")) > 3 and bool(hdmi_block(edid) or edid[20] & 15 == 5)
