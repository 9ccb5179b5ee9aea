/* libedid: decode, check and generate EDIDs. See libedid(3). */
#ifndef EDID_EDID_H
#define EDID_EDID_H

#include <edid/base.h>
#include <edid/check.h>
#include <edid/common.h>
#include <edid/cta.h>
#include <edid/displayid.h>
#include <edid/extension.h>
#include <edid/fields.h>
#include <edid/format.h>
#include <edid/modes.h>
#include <edid/timing.h>

#endif
