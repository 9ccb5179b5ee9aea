/* libedid: decode, check and generate EDIDs. See libedid(3). */
#ifndef EDID_EDID_H
#define EDID_EDID_H

#include <edid/base.h>
#include <edid/check.h>
#include <edid/checklist.h>
#include <edid/common.h>
#include <edid/cta.h>
#include <edid/diff.h>
#include <edid/displayid.h>
#include <edid/dump.h>
#include <edid/edit.h>
#include <edid/explain.h>
#include <edid/extension.h>
#include <edid/fields.h>
#include <edid/format.h>
#include <edid/generate.h>
#include <edid/input.h>
#include <edid/modes.h>
#include <edid/repair.h>
#include <edid/search.h>
#include <edid/sheet.h>
#include <edid/summary.h>
#include <edid/swap.h>
#include <edid/timing.h>
#include <edid/write.h>

#endif
