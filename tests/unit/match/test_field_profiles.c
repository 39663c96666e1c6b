/* Profiles from deployed systems, when they are at hand. */
#include <glob.h>

#include "helpers.h"

static void assert_each_identity_is_found(const char *path)
{
	const cx_profile *profile;

	if (cx_profile_read(test_context(), test_arena(), test_read_file(path), CX_READ_LENIENT,
			    &profile, NULL, NULL) != CX_OK)
		ck_abort_msg("%s cannot be read", path);
	for (size_t i = 0; i < profile->service_profile_count; i++) {
		const cx_service_profile *service = profile->service_profiles[i], *serving;

		for (size_t j = 0; j < service->identity_count; j++) {
			const cx_public_identity *entry;
			cx_error error;

			if (cx_profile_find_identity(test_context(), test_arena(), profile,
						     service->identities[j]->identity, &serving,
						     &entry, &error) != CX_OK)
				ck_abort_msg("%s: %s", path, error.message);
			ck_assert_ptr_eq(entry, service->identities[j]);
		}
	}
}

TEST(every_identity_that_the_field_provisions_finds_its_own_entry)
{
	const char *folder = test_shared("data/profiles");
	glob_t files;

	SKIP_UNLESS(folder);
	ck_assert_int_eq(glob(test_format("%s/*.xml", folder), 0, NULL, &files), 0);
	for (size_t i = 0; i < files.gl_pathc; i++)
		assert_each_identity_is_found(files.gl_pathv[i]);
	globfree(&files);
}
