/* From the bytes of format.h to a subscription. This runs for every request. */
#include <cx/store/subscription.h>

#include "base/arena.h"
#include "subscription/credential.h"
#include "subscription/format.h"

/* After any failure `in` has failed, so every later count is 0 and every loop ends. */
typedef struct source {
	cx__unpacker in;
	cx_arena *arena;
	bool no_memory;
	cx_subscription *made;
	cx__service *services;
	cx__public *publics;
	cx_str *public_keys;
	size_t services_read, publics_read, ifc_lists_read;
} source;

static void demand(source *from, bool holds)
{
	if (!holds)
		cx__unpack_fail(&from->in);
}

/* Not zeroed. `count` is at most the length of the input. */
static void *take(source *from, size_t count, size_t size)
{
	void *memory = count < SIZE_MAX / 1024 ? cx__arena_take(from->arena, count * size) : NULL;

	from->no_memory |= !memory;
	demand(from, memory);
	return memory;
}

/* Reads a count, and takes room for that many items. */
static void *get_array(source *from, size_t size, size_t *count)
{
	size_t wanted = cx__unpack_count(&from->in);
	void *items = wanted ? take(from, wanted, size) : NULL;

	*count = items ? wanted : 0;
	return items;
}

static cx_str get_text(source *from)
{
	cx_str text = cx__unpack_str(&from->in);

	demand(from, text.len);
	return text;
}

static cx_str_list get_texts(source *from)
{
	size_t count;
	cx_str *items = get_array(from, sizeof(*items), &count);

	for (size_t i = 0; i < count; i++)
		items[i] = get_text(from);
	return (cx_str_list){items, count};
}

static cx_int_list get_numbers(source *from)
{
	size_t count;
	cx_int *items = get_array(from, sizeof(*items), &count);

	for (size_t i = 0; i < count; i++)
		items[i] = (uint32_t)cx__unpack_uint(&from->in);
	return (cx_int_list){items, count};
}

static void get_aka_numbers(source *from, cx_credential *aka)
{
	aka->algorithm = (cx_aka_algorithm)cx__unpack_below(&from->in, CX_TUAK + 1);
	aka->sqn = cx__unpack_uint(&from->in);
	aka->amf = (uint16_t)cx__unpack_uint(&from->in);
	aka->res_bits = (uint16_t)cx__unpack_uint(&from->in);
	aka->iterations = (uint16_t)cx__unpack_uint(&from->in);
	demand(from, aka->sqn < CX__SQN_END);
}

static void get_credential(source *from, cx_credential *credential)
{
	cx_scheme scheme = (cx_scheme)cx__unpack_below(&from->in, CX_SCHEME_GIBA + 1);

	credential->size = sizeof(*credential);
	credential->scheme = scheme;
	demand(from, scheme);
	for (const cx__credential_field *field = cx__credential_fields;
	     field->name && field->scheme <= scheme; field++)
		if (field->scheme == scheme)
			cx__field_set(credential, field, cx__unpack_str(&from->in));
	if (scheme == CX_SCHEME_AKA)
		get_aka_numbers(from, credential);
	else if (scheme == CX_SCHEME_NASS)
		credential->line_identifiers = get_texts(from);
}

static void get_private(source *from, cx__private *impi, cx_str *key)
{
	size_t flags = cx__unpack_below(&from->in, PRIVATE_END);
	cx_credential *credentials;

	*key = get_text(from);
	impi->privileged_sender = flags & PRIVATE_PRIVILEGED;
	impi->name = flags & PRIVATE_NAME ? get_text(from) : *key;
	impi->imsi = cx__unpack_str(&from->in);
	impi->sets = cx__unpack_str(&from->in);
	credentials = get_array(from, sizeof(*credentials), &impi->credential_count);
	if (credentials)
		memset(credentials, 0, impi->credential_count * sizeof(*credentials));
	for (size_t i = 0; i < impi->credential_count; i++)
		get_credential(from, &credentials[i]);
	impi->credentials = credentials;
}

static void get_public(source *from, size_t set, size_t service)
{
	size_t flags = cx__unpack_below(&from->in, PUBLIC_END), index = from->publics_read++;
	cx__public *entry = &from->publics[index];

	from->public_keys[index] = get_text(from);
	entry->application_server = flags & PUBLIC_SERVER ? get_text(from) : CX_STR_ABSENT;
	entry->set = set;
	entry->service = service;
	entry->kind = (cx__public_kind)(flags & PUBLIC_KIND_MASK);
	entry->barred = flags & PUBLIC_BARRED;
	entry->inactive = flags & PUBLIC_INACTIVE;
}

/* A count of items, for which an array of `total` with `used` taken must still have room. */
static size_t get_share(source *from, size_t total, size_t used)
{
	return cx__unpack_below(&from->in, total - used + 1);
}

static void get_service(source *from, size_t set)
{
	size_t flags = cx__unpack_below(&from->in, SERVICE_END), index = from->services_read++;
	cx__service *service = &from->services[index];

	service->ifcs = NULL;
	if (flags & SERVICE_IFCS && from->ifc_lists_read++ < from->made->ifc_list_count)
		service->ifcs = &from->made->ifc_lists[from->ifc_lists_read - 1];
	service->serves_unregistered = flags & SERVICE_UNREGISTERED;
	service->shared_sets = cx__unpack_str(&from->in);
	service->rest = get_text(from);
	for (size_t left = get_share(from, from->made->public_count, from->publics_read); left;
	     left--)
		get_public(from, set, index);
}

static void get_set(source *from, cx__set *set, size_t index)
{
	size_t flags;

	set->id = get_text(from);
	flags = cx__unpack_below(&from->in, SET_END);
	set->loose_route = flags & SET_LOOSE_ROUTE;
	set->unregistered_services = (cx__override)(flags >> SET_OVERRIDE_SHIFT);
	set->first_public = from->publics_read;
	set->first_service = from->services_read;
	set->service_count = get_share(from, from->made->service_count, from->services_read);
	for (size_t i = 0; i < set->service_count; i++)
		get_service(from, index);
	set->public_count = from->publics_read - set->first_public;
	set->holds_psis = set->public_count && cx__is_psi(from->publics[set->first_public].kind);
	demand(from, set->public_count);
}

static void get_identities(source *from)
{
	cx_subscription *made = from->made;
	cx__private *privates = get_array(from, sizeof(*privates), &made->private_count);
	cx__set *sets = get_array(from, sizeof(*sets), &made->set_count);
	cx_str *keys;

	made->services = from->services =
		get_array(from, sizeof(cx__service), &made->service_count);
	made->publics = from->publics = get_array(from, sizeof(cx__public), &made->public_count);
	demand(from, cx__unpack_uint(&from->in) == made->ifc_list_count && privates && sets);
	keys = take(from, made->private_count + made->public_count, sizeof(*keys));
	if (from->in.failed)
		return;
	made->privates = privates;
	made->sets = sets;
	made->private_keys = keys;
	made->public_keys = from->public_keys = keys + made->private_count;
	made->packed_privates = cx_str_from(from->in.next, from->in.left);
	for (size_t i = 0; i < made->private_count; i++)
		get_private(from, &privates[i], &keys[i]);
	made->packed_privates.len -= from->in.left;
	for (size_t i = 0; i < made->set_count; i++)
		get_set(from, &sets[i], i);
	demand(from, from->publics_read == made->public_count &&
			     from->services_read == made->service_count &&
			     from->ifc_lists_read == made->ifc_list_count);
}

static const cx_capabilities *get_capabilities(source *from)
{
	cx_capabilities *capabilities = take(from, 1, sizeof(*capabilities));

	if (capabilities) {
		capabilities->mandatory = get_numbers(from);
		capabilities->optional = get_numbers(from);
		capabilities->server_names = get_texts(from);
	}
	return capabilities;
}

static const cx_charging *get_charging(source *from)
{
	cx_charging *charging = take(from, 1, sizeof(*charging));

	if (charging) {
		charging->primary_event = cx__unpack_str(&from->in);
		charging->secondary_event = cx__unpack_str(&from->in);
		charging->primary_collection = cx__unpack_str(&from->in);
		charging->secondary_collection = cx__unpack_str(&from->in);
	}
	return charging;
}

static void get_optional_parts(source *from, size_t flags)
{
	cx_subscription *made = from->made;

	if (flags & BODY_CAPABILITIES)
		made->capabilities = get_capabilities(from);
	if (flags & BODY_CHARGING)
		made->charging = get_charging(from);
	if (flags & BODY_LISTS) {
		made->visited_networks = get_texts(from);
		made->waf_names = get_texts(from);
		made->wwsf_names = get_texts(from);
		made->shared_sets = get_numbers(from);
		made->locations = cx__unpack_str(&from->in);
	}
	if (flags & BODY_ORDERS) {
		made->private_order = cx__unpack_str(&from->in);
		made->public_order = cx__unpack_str(&from->in);
		made->set_order = cx__unpack_str(&from->in);
	}
}

CX__INLINE_CALLS
cx_status cx__subscription_open(cx_arena *arena, cx_str body, const cx__packed_ifcs *ifc_lists,
				size_t ifc_list_count, const cx_subscription **subscription,
				cx_error *error)
{
	cx_subscription *made = CX_NEW(arena, cx_subscription);
	source from = {.in = cx__unpack_begin(body), .arena = arena, .made = made};
	size_t flags;

	if (!made)
		return cx__no_memory(error);
	made->body = body;
	made->ifc_lists = ifc_lists;
	made->ifc_list_count = ifc_list_count;
	made->id = get_text(&from);
	flags = cx__unpack_below(&from.in, BODY_END);
	made->may_register = !(flags & BODY_SUSPENDED);
	made->third_party = flags & BODY_THIRD_PARTY;
	get_identities(&from);
	get_optional_parts(&from, flags);
	if (from.no_memory)
		return cx__no_memory(error);
	CX_TRY(cx__unpack_end(&from.in, CX__STORED_SUBSCRIPTION, error));
	*subscription = made;
	return CX_OK;
}

cx_status cx_subscription_unpack(cx_arena *arena, cx_str bytes,
				 const cx_subscription **subscription, cx_error *error)
{
	cx__packed_ifcs *lists = NULL;
	size_t count = 0;
	cx__unpacker in;
	cx_str body;
	char *copy;

	if (!arena || !subscription)
		return cx__misuse(error, "cx_subscription_unpack: a NULL argument");
	in = cx__unpack_begin(bytes);
	CX_TRY(cx__unpack_format(&in, CX_STORED_FORMAT, CX__STORED_SUBSCRIPTION, error));
	copy = cx_arena_alloc_secret(arena, in.left);
	if (!copy)
		return cx__no_memory(error);
	if (in.left)
		in.next = memcpy(copy, in.next, in.left);
	for (body = cx__unpack_str(&in); in.left; count++) {
		lists = cx__array_grow(arena, lists, count, sizeof(*lists));
		if (!lists)
			return cx__no_memory(error);
		lists[count].bytes = cx__unpack_str(&in);
		if (!lists[count].bytes.len)
			cx__unpack_fail(&in);
	}
	CX_TRY(cx__unpack_end(&in, CX__STORED_SUBSCRIPTION, error));
	return cx__subscription_open(arena, body, lists, count, subscription, error);
}

cx_str cx_subscription_pack(cx_arena *arena, const cx_subscription *subscription)
{
	cx__buffer out = {.arena = arena, .secret = true};

	cx__pack_uint(&out, CX_STORED_FORMAT);
	cx__pack_str(&out, subscription->body);
	for (size_t i = 0; i < subscription->ifc_list_count; i++)
		cx__pack_str(&out, subscription->ifc_lists[i].bytes);
	return cx__buffer_finish(&out);
}
