/* From a checked draft to the bytes of format.h, and so to a subscription. */
#include "base/context.h"
#include "profile/elements.h"
#include "profile/packing.h"
#include "profile/text.h"
#include "subscription/credential.h"
#include "subscription/draft.h"
#include "subscription/format.h"
#include "subscription/ids.h"
#include "subscription/ifcs.h"

enum {
	USUAL_BODY_BYTES = 384,
	MOST_XML_PER_BYTE = 256 /* no packed byte gives rise to more */
};

typedef struct packer {
	cx_subscription_builder *builder;
	cx__buffer out;
	cx__buffer part; /* a string of `out` in the making */
	const cx__member *next_member;
	cx__packed_ifcs *ifc_lists;
	size_t ifc_list_count;
	cx_int *shared_sets;
	size_t shared_set_count;
} packer;

static unsigned flag_if(bool holds, unsigned flag)
{
	return holds ? flag : 0;
}

/* Puts out what has gathered in `part`; nothing makes an absent string. */
static void put_part(packer *to)
{
	cx__pack_str(&to->out, cx_str_from(to->part.len ? to->part.data : NULL, to->part.len));
	to->part.len = 0;
}

static void put_texts(cx__buffer *out, cx_str_list texts)
{
	cx__pack_uint(out, texts.count);
	for (size_t i = 0; i < texts.count; i++)
		cx__pack_str(out, texts.items[i]);
}

static void put_numbers(cx__buffer *out, cx_int_list numbers)
{
	cx__pack_uint(out, numbers.count);
	for (size_t i = 0; i < numbers.count; i++)
		cx__pack_uint(out, (uint64_t)numbers.items[i]);
}

void cx__pack_private(cx__buffer *out, cx_str key, const cx__private *impi)
{
	bool named = !cx_str_equal(impi->name, key);

	cx__pack_uint(out, flag_if(impi->privileged_sender, PRIVATE_PRIVILEGED) |
				   flag_if(named, PRIVATE_NAME));
	cx__pack_str(out, key);
	if (named)
		cx__pack_str(out, impi->name);
	cx__pack_str(out, impi->imsi);
	cx__pack_str(out, impi->sets);
	cx__pack_uint(out, impi->credential_count);
	for (size_t i = 0; i < impi->credential_count; i++)
		cx__pack_credential(out, &impi->credentials[i]);
}

static void put_public(cx__buffer *out, const cx__member *member)
{
	const cx__public *value = &member->value;

	cx__pack_uint(out, (unsigned)value->kind | flag_if(value->barred, PUBLIC_BARRED) |
				   flag_if(value->inactive, PUBLIC_INACTIVE) |
				   flag_if(value->application_server.ptr, PUBLIC_SERVER));
	cx__pack_str(out, member->key);
	if (value->application_server.ptr)
		cx__pack_str(out, value->application_server);
}

static void put_member(cx__buffer *out, const cx__member *member)
{
	const cx_public_identity *identity = member->identity;
	bool is_just_key = member->owner == member && !cx__details_present(identity->details) &&
			   identity->type == cx__type_of_kind(member->value.kind) &&
			   cx_str_equal(identity->identity, member->key);

	cx__pack_uint(out, 2 * member->owner->public_index + !is_just_key);
	if (!is_just_key)
		cx__pack_public_identity(out, identity);
}

/* In the order given, each once: expanding a set twice would run its services twice. */
static void put_shared_ids(packer *to, const cx_service_profile *profile)
{
	size_t count = profile->shared_ifc_set_count;
	cx_int *sorted = CX_NEW_ARRAY(to->builder->arena, cx_int, count);
	bool *first = CX_NEW_ARRAY(to->builder->arena, bool, count);

	if (!sorted || !first) {
		to->out.failed = true;
		return;
	}
	for (size_t i = 0; i < count; i++)
		sorted[i] = (cx_int)((uint64_t)profile->shared_ifc_sets[i] << 32 | i);
	cx__sort_ids(sorted, count);
	for (size_t i = 0; i < count; i++)
		first[sorted[i] & UINT32_MAX] = !i || sorted[i] >> 32 != sorted[i - 1] >> 32;
	for (size_t i = 0; i < count; i++)
		if (first[i])
			cx__index_add(&to->part, profile->shared_ifc_sets[i]);
	put_part(to);
}

static void put_identities(packer *to, const cx_service_profile *profile)
{
	const cx__member *members = to->next_member;
	cx_service_profile settings = *profile;
	size_t owners = 0;

	cx__pack_uint(&to->part, profile->identity_count);
	for (size_t i = 0; i < profile->identity_count; i++) {
		put_member(&to->part, &members[i]);
		owners += members[i].owner == &members[i];
	}
	settings.shared_ifc_set_count = 0;
	cx__pack_service_settings(&to->part, &settings);
	put_part(to);
	cx__pack_uint(&to->out, owners);
	for (size_t i = 0; i < profile->identity_count; i++)
		if (members[i].owner == &members[i])
			put_public(&to->out, &members[i]);
	to->next_member += profile->identity_count;
}

static cx_status put_service(packer *to, const cx_service_profile *profile)
{
	cx_subscription_builder *builder = to->builder;
	bool serves;

	CX_TRY(cx__ifcs_serve_unregistered(builder->arena, profile->ifcs, &serves,
					   &builder->error));
	cx__pack_uint(&to->out, flag_if(profile->ifcs->count, SERVICE_IFCS) |
					flag_if(serves, SERVICE_UNREGISTERED));
	put_shared_ids(to, profile);
	put_identities(to, profile);
	return CX_OK;
}

static cx_status put_set(packer *to, const cx__set *set)
{
	cx__pack_str(&to->out, set->id);
	cx__pack_uint(&to->out, flag_if(set->loose_route, SET_LOOSE_ROUTE) |
					(unsigned)set->unregistered_services << SET_OVERRIDE_SHIFT);
	cx__pack_uint(&to->out, set->service_count);
	for (size_t i = 0; i < set->service_count; i++)
		CX_TRY(put_service(to, to->builder->services[set->first_service + i].profile));
	return CX_OK;
}

static void put_order(packer *to, const cx__entry *order, size_t count)
{
	for (size_t i = 0; i < count && count > CX__MOST_UNORDERED; i++)
		cx__index_add(&to->part, order[i].index);
	put_part(to);
}

static void put_orders(packer *to)
{
	cx_subscription_builder *builder = to->builder;
	size_t count = 0;

	for (size_t i = 0; i < builder->member_count; i++) {
		const cx__member *member = &builder->members[builder->member_order[i].index];

		if (member->owner == member)
			builder->member_order[count++].index = member->public_index;
	}
	put_order(to, builder->private_order, builder->private_count);
	put_order(to, builder->member_order, count);
	put_order(to, builder->set_order, builder->set_count);
}

static unsigned body_flags(const packer *to)
{
	const cx_subscription_builder *builder = to->builder;
	const cx_subscription *head = &builder->head;
	bool lists = head->visited_networks.count || head->waf_names.count ||
		     head->wwsf_names.count || to->shared_set_count || builder->locations.len;
	bool orders = builder->private_count > CX__MOST_UNORDERED ||
		      builder->public_count > CX__MOST_UNORDERED; /* there are no more sets */

	return flag_if(!head->may_register, BODY_SUSPENDED) |
	       flag_if(head->third_party, BODY_THIRD_PARTY) |
	       flag_if(head->capabilities, BODY_CAPABILITIES) |
	       flag_if(head->charging, BODY_CHARGING) | flag_if(lists, BODY_LISTS) |
	       flag_if(orders, BODY_ORDERS);
}

static void put_optional_parts(packer *to, unsigned flags)
{
	const cx_subscription *head = &to->builder->head;
	const cx__buffer *locations = &to->builder->locations;
	cx__buffer *out = &to->out;

	if (head->capabilities) {
		put_numbers(out, head->capabilities->mandatory);
		put_numbers(out, head->capabilities->optional);
		put_texts(out, head->capabilities->server_names);
	}
	if (head->charging) {
		cx__pack_str(out, head->charging->primary_event);
		cx__pack_str(out, head->charging->secondary_event);
		cx__pack_str(out, head->charging->primary_collection);
		cx__pack_str(out, head->charging->secondary_collection);
	}
	if (flags & BODY_LISTS) {
		put_texts(out, head->visited_networks);
		put_texts(out, head->waf_names);
		put_texts(out, head->wwsf_names);
		put_numbers(out, (cx_int_list){to->shared_sets, to->shared_set_count});
		cx__pack_str(out, cx_str_from(locations->data, locations->len));
	}
	if (flags & BODY_ORDERS)
		put_orders(to);
}

static cx_status put_body(packer *to)
{
	cx_subscription_builder *builder = to->builder;
	unsigned flags = body_flags(to);

	cx__buffer_reserve(&to->out, USUAL_BODY_BYTES);
	cx__pack_str(&to->out, builder->head.id);
	cx__pack_uint(&to->out, flags);
	cx__pack_uint(&to->out, builder->private_count);
	cx__pack_uint(&to->out, builder->set_count);
	cx__pack_uint(&to->out, builder->service_count);
	cx__pack_uint(&to->out, builder->public_count);
	cx__pack_uint(&to->out, to->ifc_list_count);
	for (size_t i = 0; i < builder->private_count; i++)
		cx__pack_private(&to->out, builder->privates[i].key, &builder->privates[i].value);
	for (size_t i = 0; i < builder->set_count; i++)
		CX_TRY(put_set(to, &builder->sets[i].value));
	put_optional_parts(to, flags);
	return to->out.failed || to->part.failed ? cx__no_memory(&builder->error) : CX_OK;
}

/* False without memory. */
static bool pack_ifc_lists(packer *to)
{
	const cx_subscription_builder *builder = to->builder;

	to->ifc_lists = CX_NEW_ARRAY(builder->arena, cx__packed_ifcs, builder->service_count);
	for (size_t i = 0; to->ifc_lists && i < builder->service_count; i++) {
		const cx_ifc_list *ifcs = builder->services[i].profile->ifcs;

		if (!ifcs->count)
			continue;
		to->ifc_lists[to->ifc_list_count].bytes = cx__ifcs_pack(builder->arena, ifcs);
		if (!to->ifc_lists[to->ifc_list_count++].bytes.ptr)
			return false;
	}
	return to->ifc_lists;
}

/* False without memory. */
static bool list_shared_sets(packer *to)
{
	const cx_subscription_builder *builder = to->builder;
	size_t count = 0;

	for (size_t i = 0; i < builder->service_count; i++) {
		const cx_service_profile *profile = builder->services[i].profile;

		for (size_t j = 0; j < profile->shared_ifc_set_count; j++) {
			to->shared_sets = cx__array_grow(builder->arena, to->shared_sets, count,
							 sizeof(cx_int));
			if (!to->shared_sets)
				return false;
			to->shared_sets[count++] = profile->shared_ifc_sets[j];
		}
	}
	to->shared_set_count = cx__sort_ids(to->shared_sets, count);
	return true;
}

static bool could_be_too_long(const cx_context *context, const cx_subscription *made)
{
	size_t bytes = made->body.len;

	for (size_t i = 0; i < made->ifc_list_count; i++)
		bytes += made->ifc_lists[i].bytes.len;
	return bytes > context->limits.profile_bytes / MOST_XML_PER_BYTE;
}

static size_t longest_private(const cx_subscription *made)
{
	size_t longest = 0;

	for (size_t i = 1; i < made->private_count; i++)
		if (made->privates[i].name.len > made->privates[longest].name.len)
			longest = i;
	return longest;
}

/* A profile past the limit is better refused now than at every registration. */
static cx_status try_profiles(cx_subscription_builder *builder, const cx_subscription *made)
{
	cx_arena *scratch = cx_arena_new(&builder->context->allocator, 0);
	cx__download download = {.private_index = longest_private(made)};
	cx_status status = scratch ? CX_OK : cx__no_memory(&builder->error);
	cx_str xml;

	download.imsi = made->privates[download.private_index].imsi;
	for (; status == CX_OK && download.set < made->set_count; download.set++) {
		status = cx__write_user_data(builder->context, scratch, made, &download, &xml,
					     &builder->error);
		cx__adopt(builder, status, builder->sets[download.set].line);
		cx_arena_reset(scratch);
	}
	cx_arena_free(scratch);
	return status;
}

cx_status cx__draft_pack(cx_subscription_builder *builder, const cx_subscription **subscription)
{
	packer to = {.builder = builder,
		     .out = {.arena = builder->arena, .secret = true},
		     .part = {.arena = builder->arena},
		     .next_member = builder->members};
	const cx_subscription *made;

	if (!pack_ifc_lists(&to) || !list_shared_sets(&to))
		return cx__no_memory(&builder->error);
	CX_TRY(put_body(&to));
	CX_TRY(cx__subscription_open(builder->arena, cx_str_from(to.out.data, to.out.len),
				     to.ifc_lists, to.ifc_list_count, &made, &builder->error));
	if (could_be_too_long(builder->context, made))
		CX_TRY(try_profiles(builder, made));
	*subscription = made;
	return CX_OK;
}
