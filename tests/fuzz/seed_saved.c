/* Usage: seed-saved FOLDER. Writes the stored forms of some ordinary lives as seeds of fuzz-saved.
 */
#include <stdio.h>

#include <cx/store/subscription.h>

#include "fuzz/use.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static const char *folder;
static unsigned variant;

/* One seed for each form and length is variety enough. */
static void write_seed(form kind, cx_str bytes)
{
	char path[4096];
	FILE *file;

	REQUIRE(snprintf(path, sizeof(path), "%s/%u-%zu", folder, kind, bytes.len) <
		(int)sizeof(path));
	file = fopen(path, "wb");
	REQUIRE(file && fputc((int)(kind + FORMS * variant), file) != EOF);
	REQUIRE(fwrite(bytes.ptr, 1, bytes.len, file) == bytes.len && fclose(file) == 0);
}

static cx_status write_subscription(void *user, cx_arena *scratch, const cx_subscription *read,
				    uint32_t line, cx_error *failure)
{
	(void)user, (void)line, (void)failure;
	write_seed(FORM_SUBSCRIPTION, cx_subscription_pack(scratch, read));
	return CX_OK;
}

static cx_status write_shared_set(void *user, cx_arena *scratch, const cx_shared_set *read,
				  uint32_t line, cx_error *failure)
{
	(void)user, (void)line, (void)failure;
	write_seed(FORM_SHARED_SET, cx_shared_set_pack(scratch, read));
	return CX_OK;
}

static void write_provisioned(const char *path)
{
	const cx_subscribers_reader reader = {sizeof(reader), fixture(path),
					      .shared_set = write_shared_set,
					      .subscription = write_subscription};

	REQUIRE_OK(cx_subscribers_read(context, &reader, &error));
}

static void live(cx_rules rules, unsigned first_step)
{
	cx_scscf *scscf = new_scscf(rules);
	cx_scscf_user *user = cx_scscf_user_new(scscf, 1);
	const cx_scscf_actions nothing = {0};

	open_hss(rules);
	use_subscription(load_family(), first_step);
	load_family();
	use_scscf_user(user, &nothing, first_step);
	close_hss();
	cx_scscf_user_free(user);
	cx_scscf_free(scscf);
}

void fuzz(cx_str input)
{
	(void)input;
	collect = write_seed;
	for (variant = 0; variant < 256 / FORMS; variant++)
		live((cx_rules)(CX_RULES_CLASSIC + variant % 3), variant / 3);
	variant = CX_RULES_REL18 - CX_RULES_CLASSIC;
	write_provisioned(FAMILY);
	write_provisioned("tests/fuzz/seeds/subscribers/change.xml");
	write_provisioned("tests/data/everything.xml");
}

int main(int argc, char **argv)
{
	REQUIRE(argc == 2);
	folder = argv[1];
	return LLVMFuzzerTestOneInput(NULL, 0);
}
