/* Keeping the stored keys when a subscription is provisioned again without them. */
#include "profile/text.h"
#include "subscription/credential.h"
#include "subscription/format.h"

static bool has_secrets(const cx_credential *credential)
{
	for (const cx__credential_field *field = cx__credential_fields; field->name; field++)
		if (field->secret && cx__field_get(credential, field).ptr)
			return true;
	return false;
}

/* The credential of `old` whose secrets `heir` takes, or NULL. */
static const cx_credential *find_donor(const cx_subscription *old, cx_str key,
				       const cx_credential *heir)
{
	size_t index = has_secrets(heir) ? CX__NONE : cx__find_private(old, key);

	for (size_t i = 0; index != CX__NONE && i < old->privates[index].credential_count; i++) {
		const cx_credential *donor = &old->privates[index].credentials[i];

		if (donor->scheme == heir->scheme && has_secrets(donor))
			return donor;
	}
	return NULL;
}

static cx_status inherit(cx_str name, cx_credential *heir, const cx_credential *donor,
			 cx_error *error)
{
	/* An HA1 is a hash of the realm too. */
	if (heir->algorithm != donor->algorithm ||
	    (donor->ha1.ptr && !cx_str_equal(heir->realm, donor->realm)))
		return cx_error_set(error, CX_ERR_INVALID, 0,
				    "%s credential of %.*s: its %s changes, so the stored secrets "
				    "no longer fit; give new ones",
				    cx__scheme_element(heir->scheme), CX_EXCERPT_ARGS(name),
				    heir->scheme == CX_SCHEME_AKA ? "algorithm" : "realm");
	for (const cx__credential_field *field = cx__credential_fields; field->name; field++)
		if (field->secret)
			cx__field_set(heir, field, cx__field_get(donor, field));
	return CX_OK;
}

static cx_status put_heir(cx__buffer *out, cx_str key, cx__private impi, const cx_subscription *old,
			  bool *changed, cx_error *error)
{
	cx_credential *heirs = CX_NEW_ARRAY(out->arena, cx_credential, impi.credential_count);

	if (!heirs)
		return cx__no_memory(error);
	for (size_t i = 0; i < impi.credential_count; i++) {
		const cx_credential *donor = find_donor(old, key, &impi.credentials[i]);

		heirs[i] = impi.credentials[i];
		if (donor) {
			CX_TRY(inherit(impi.name, &heirs[i], donor, error));
			*changed = true;
		}
	}
	impi.credentials = heirs;
	cx__pack_private(out, key, &impi);
	return CX_OK;
}

cx_status cx__inherit_keys(cx_context *context, cx_arena *arena, const cx_subscription *fresh,
			   const cx_subscription *old, const cx_subscription **merged,
			   cx_error *error)
{
	size_t before = (size_t)(fresh->packed_privates.ptr - fresh->body.ptr);
	cx__buffer out = {.arena = arena, .secret = true};
	bool changed = false;
	cx_str body;

	(void)context;
	cx__buffer_add(&out, cx_str_from(fresh->body.ptr, before));
	for (size_t i = 0; i < fresh->private_count; i++)
		CX_TRY(put_heir(&out, fresh->private_keys[i], fresh->privates[i], old, &changed,
				error));
	if (!changed) {
		*merged = fresh;
		return CX_OK;
	}
	cx__buffer_add(&out, cx__str_after(fresh->body, before + fresh->packed_privates.len));
	body = cx__buffer_finish(&out);
	if (!body.ptr)
		return cx__no_memory(error);
	return cx__subscription_open(arena, body, fresh->ifc_lists, fresh->ifc_list_count, merged,
				     error);
}
