#include "write/override.h"

#include <string.h>

#include "codec/base.h"
#include "fields/value.h"
#include "util/escape.h"
#include "write/write.h"

#define ENUM_KEY "HKEY_LOCAL_MACHINE\\SYSTEM\\CurrentControlSet\\Enum\\DISPLAY"
#define MAC_FOLDER "/Library/Displays/Contents/Resources/Overrides"

/* "AUO223E", as Windows names a display; safe in a path, a key or a command. */
static struct phrase device_id(const uint8_t *edid)
{
	struct phrase id = edid_letters_phrase(bits_get(edid, BASE_MANUFACTURER));
	struct text text = { id.text, strlen(id.text), .capacity = sizeof(id.text) };

	for (char *c = id.text; *c; c++)
		*c = (char)(is_capital(*c) ? *c : '_');
	edid_print(&text, "%04X", bits_get(edid, BASE_PRODUCT));
	return id;
}

static void make_linux(const struct override_request *request, struct override *override)
{
	const struct phrase id = device_id(request->edid.bytes);

	edid_print(&override->files[0].path, "%s/%s.bin", request->folder, id.text);
	edid_put(&override->files[0].content, (const char *)request->edid.bytes,
	         request->edid.size);
	edid_put_linux_steps(&override->steps, request, id.text,
	                     string_of(&override->files[0].path));
}

/* Sixteen to a line, each line but the last continued with a backslash. */
static void put_byte_list(struct text *text, const uint8_t *block, const char *prefix)
{
	for (size_t at = 0; at < EDID_BLOCK_SIZE; at++) {
		edid_print(text, "%s%02x", prefix, block[at]);
		if (at == CHECKSUM_AT)
			edid_puts(text, "\r\n");
		else
			edid_puts(text, at % 16 == 15 ? ",\\\r\n  " : ",");
	}
}

static void put_inf(struct text *text, const struct override_request *request, const char *id)
{
	edid_print(text,
	           "; Overrides the EDID of the display MONITOR\\%s.\r\n\r\n"
	           "[Version]\r\nSignature=\"$WINDOWS NT$\"\r\n"
	           "Class=Monitor\r\nClassGuid={4d36e96e-e325-11ce-bfc1-08002be10318}\r\n"
	           "Provider=%%Provider%%\r\nDriverVer=01/01/2026,1.0.0.0\r\n\r\n"
	           "[Manufacturer]\r\n%%Provider%%=Models,NTx86,NTamd64,NTarm64\r\n",
	           id);
	for (const char *const *system = (const char *const[]){ "x86", "amd64", "arm64", NULL };
	     *system; system++)
		edid_print(text, "\r\n[Models.NT%s]\r\n%%Display%%=Override, MONITOR\\%s\r\n",
		           *system, id);
	edid_puts(text, "\r\n[Override]\r\n\r\n[Override.HW]\r\nAddReg=Override.Blocks\r\n"
	                "\r\n[Override.Blocks]\r\n");
	for (size_t at = 0; at < request->edid.size; at += EDID_BLOCK_SIZE) {
		edid_print(text, "HKR,EDID_OVERRIDE,\"%zu\",0x01,", at / EDID_BLOCK_SIZE);
		put_byte_list(text, request->edid.bytes + at, "0x");
	}
	edid_print(text,
	           "\r\n[Strings]\r\nProvider=\"EDID override\"\r\nDisplay=\"%s with an EDID "
	           "override\"\r\n",
	           id);
}

/* Calls `put` with the registry key of each instance. */
static void each_key(const struct override_request *request, const char *id, struct text *text,
                     void (*put)(struct text *text, const char *key, struct span edid))
{
	const char *path = request->instance ? request->instance : "INSTANCE";

	for (size_t length; *path; path += length + (path[length] == ' ')) {
		char key[256];
		struct text name = TEXT_ON(key);

		length = strcspn(path, " ");
		edid_puts(&name, ENUM_KEY "\\");
		if (!memchr(path, '\\', length))
			edid_print(&name, "%s\\", id);
		edid_print(&name, "%.*s\\Device Parameters\\EDID_OVERRIDE", (int)length, path);
		put(text, key, request->edid);
	}
}

static void put_values(struct text *text, const char *key, struct span edid)
{
	edid_print(text, "\r\n[%s]\r\n", key);
	for (size_t at = 0; at < edid.size; at += EDID_BLOCK_SIZE) {
		edid_print(text, "\"%zu\"=hex:", at / EDID_BLOCK_SIZE);
		put_byte_list(text, edid.bytes + at, "");
	}
}

static void put_removal(struct text *text, const char *key, struct span edid)
{
	(void)edid;
	edid_print(text, "  reg delete \"%s\" /f\n", key);
}

static void put_windows_steps(struct text *steps, const struct override_request *request,
                              const char *id)
{
	edid_print(steps,
	           "These files are for the display MONITOR\\%s. If Device Manager shows another "
	           "hardware id,\n"
	           "make them again with its device instance path. A display whose EDID Windows "
	           "rejects is\n"
	           "DISPLAY\\Default_Monitor. Install one of the files, as an administrator.\n\n"
	           "To install the .reg:\n",
	           id);
	if (!request->instance)
		edid_puts(steps,
		          "  Replace INSTANCE in it with the last part of the display's device "
		          "instance path, from\n"
		          "  Device Manager's Details tab. Then:\n");
	edid_print(steps,
	           "  Run 'reg import %s.reg', and restart.\n"
	           "To undo it, in Safe Mode if the screen is black, run this and restart:\n",
	           id);
	each_key(request, id, steps, put_removal);
	edid_print(steps,
	           "\nTo install the .inf, which is not signed:\n"
	           "  Start Windows with driver signature enforcement off. In Device Manager "
	           "choose the monitor,\n"
	           "  Update driver, Browse, Let me pick, Have Disk and %s.inf. Then restart.\n"
	           "To undo it: uninstall the monitor in Device Manager, with its driver, and "
	           "restart.\n",
	           id);
}

static void make_windows(const struct override_request *request, struct override *override)
{
	const struct phrase id =
		request->device.text[0] ? request->device : device_id(request->display);

	edid_print(&override->files[0].path, "%s/%s.inf", request->folder, id.text);
	edid_print(&override->files[1].path, "%s/%s.reg", request->folder, id.text);
	put_inf(&override->files[0].content, request, id.text);
	edid_puts(&override->files[1].content, "Windows Registry Editor Version 5.00\r\n");
	each_key(request, id.text, &override->files[1].content, put_values);
	put_windows_steps(&override->steps, request, id.text);
}

static void make_macos(const struct override_request *request, struct override *override)
{
	const uint32_t vendor = bits_get(request->display, BASE_MANUFACTURER);
	const uint32_t product = bits_get(request->display, BASE_PRODUCT);
	struct text *const plist = &override->files[0].content;
	struct text *const steps = &override->steps;
	char name[64];
	struct text text = TEXT_ON(name);

	edid_print(&text, "DisplayVendorID-%x/DisplayProductID-%x", vendor, product);
	edid_print(&override->files[0].path, "%s/%s", request->folder, name);
	edid_print(plist,
	           "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
	           "<!DOCTYPE plist PUBLIC \"-//Apple//DTD PLIST 1.0//EN\" "
	           "\"http://www.apple.com/DTDs/PropertyList-1.0.dtd\">\n"
	           "<plist version=\"1.0\">\n<dict>\n"
	           "\t<key>DisplayVendorID</key>\n\t<integer>%u</integer>\n"
	           "\t<key>DisplayProductID</key>\n\t<integer>%u</integer>\n"
	           "\t<key>IODisplayEDID</key>\n\t<data>\n",
	           vendor, product);
	edid_put_base64(plist, request->edid.bytes, request->edid.size, 68, "\t");
	edid_puts(plist, "\t</data>\n</dict>\n</plist>\n");
	edid_print(steps,
	           "This file is for the display with vendor id 0x%x and product id 0x%x. If "
	           "'ioreg -l' shows\n"
	           "others, make it again with that display's own EDID. It works on Intel Macs; "
	           "Apple silicon\n"
	           "ignores IODisplayEDID.\n\nTo install:\n  sudo mkdir -p " MAC_FOLDER
	           "/DisplayVendorID-%x\n  sudo cp -- ",
	           vendor, product, vendor);
	edid_put_for_shell(steps, string_of(&override->files[0].path));
	edid_print(steps,
	           " " MAC_FOLDER
	           "/%s\n  Then restart.\n\nTo undo, run this and restart:\n  sudo rm " MAC_FOLDER
	           "/%s\n"
	           "If the screen is black, connect another display and do the same. Or hold "
	           "Command-R at the\n"
	           "start, open Terminal from Utilities, and run this with your disk's name:\n"
	           "  rm \"/Volumes/Macintosh HD - Data" MAC_FOLDER "/%s\"\n",
	           name, name, name);
}

void edid_make_override(const struct override_request *request, struct override *override)
{
	static void (*const makers[])(const struct override_request *, struct override *) = {
		[EDID_SYSTEM_LINUX] = make_linux,
		[EDID_SYSTEM_WINDOWS] = make_windows,
		[EDID_SYSTEM_MACOS] = make_macos,
	};

	*override =
		(struct override){ { { edid_text(), edid_text() }, { edid_text(), edid_text() } },
		                   edid_text() };
	makers[request->system](request, override);
}
