/* The lines are those of each system's own os-release. */
#include "system/distribution.h"

#include "support.h"

TEST(each_system_is_told_by_its_os_release)
{
	static const char *const cases[][2] = {
		{ "ID=linuxmint\nID_LIKE=\"ubuntu debian\"\n", "debian" },
		{ "ID=raspbian\nID_LIKE=debian\n", "raspberrypi" },
		{ "ID=bazzite\nID_LIKE=\"fedora\"\n", "ostree" },
		{ "ID=fedora\nVARIANT_ID=silverblue\n", "ostree" },
		{ "ID=fedora\nVARIANT_ID=workstation\n", "fedora" },
		{ "ID=steamos\nID_LIKE=arch\n", "arch" },
		{ "ID=nixos\n", "nixos" },
	};

	for (size_t i = 0; i < sizeof(cases) / sizeof(*cases); i++)
		assert_string_equal(distribution_in(cases[i][0]), cases[i][1]);
	assert_null(distribution_in("NAME=\"Not Debian\"\nID=\"opensuse-tumbleweed\"\n"));
}

int main(void)
{
	const struct CMUnitTest tests[] = { cmocka_unit_test(
		each_system_is_told_by_its_os_release) };

	return cmocka_run_group_tests(tests, NULL, NULL);
}
