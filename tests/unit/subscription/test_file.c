/* Reading and writing a valid subscribers file. */
#include <stdio.h>

#include <cx/store/state.h>

#include "sample.h"
#include "subscription/subscription.h"

static const cx_subscription *everything(void)
{
	sample_file file = sample_read(test_context(), test_read_file(EVERYTHING));

	assert_ok(file.status);
	ck_assert_uint_eq(file.lines[0], 10);
	ck_assert_ptr_null(file.warning);
	return file.subscriptions[0];
}

TEST(private_identities_are_read)
{
	const cx_subscription *all = everything();

	assert_str(cx_subscription_id(all), "Café & Co");
	ck_assert(!cx_subscription_may_register(all) && all->third_party);
	ck_assert_uint_eq(cx_subscription_private_count(all), 2);
	assert_str(cx_subscription_private_name(all, 0), "Zoe@IMS.test");
	assert_str(cx_subscription_private_name(all, 2), NULL);
	assert_str(all->private_keys[0], "Zoe@ims.test");
	assert_str(all->privates[0].imsi, "001010000000009");
	ck_assert(all->privates[0].privileged_sender && !all->privates[1].privileged_sender);
	ck_assert(cx_subscription_associated(all, 0, 0) && !cx_subscription_associated(all, 0, 1));
	ck_assert(cx_subscription_associated(all, 1, 1) && !cx_subscription_associated(all, 1, 2));
}

TEST(credentials_are_read_in_their_order)
{
	const cx_subscription *all = everything();
	const cx_credential *zoe = cx_subscription_credential(all, 0, 0);
	const cx_credential *pbx = cx_subscription_credential(all, 1, 0);

	assert_str(zoe[0].password, " p<&\"é\tw ");
	assert_hex(zoe[1].k, K);
	assert_hex(zoe[1].op, "cdc202d5123e20f62b6d676ac72cb318");
	ck_assert(!zoe[1].opc.ptr && zoe[1].amf == 0x8001 && zoe[1].sqn == 0xff);
	assert_str(zoe[2].line_identifiers.items[1], "line 2");
	assert_hex(zoe[3].ip_address, "c0000201");
	ck_assert_ptr_null(cx_subscription_credential(all, 0, 4));
	ck_assert(pbx[0].algorithm == CX_TUAK && pbx[0].k.len == 32 && pbx[0].opc.len == 32);
	ck_assert(pbx[0].res_bits == 128 && pbx[0].iterations == 2);
	ck_assert(pbx[1].ha1.len == 16 && pbx[1].ha1_sha256.len == 32);
	assert_hex(pbx[2].ipv6_prefix, "003c20010db800000000"); /* RFC 3162 2.3 */
	assert_hex(pbx[2].interface_id, "0011223344556677");
}

TEST(sets_and_psis_are_read)
{
	const cx_subscription *all = everything();
	cx_identity_type type;
	bool barred;

	ck_assert_uint_eq(cx_subscription_set_count(all), 2);
	assert_str(cx_subscription_set_id(all, 1), "rooms");
	ck_assert_uint_eq(cx_subscription_identities(all, 0).count, 3);
	ck_assert_uint_eq(cx_subscription_identities(all, 2).count, 0);
	assert_str(cx_subscription_identities(all, 0).items[1], "tel:+15555550109");
	ck_assert(cx_subscription_identity_status(all, 0, 0, &type, &barred) && barred);
	ck_assert(cx_subscription_identity_status(all, 1, 1, &type, &barred) && !barred);
	ck_assert_int_eq(type, CX_IDENTITY_WILDCARDED_PSI);
	ck_assert(!cx_subscription_identity_status(all, 1, 2, &type, &barred));
	ck_assert(all->sets[0].loose_route && !all->sets[0].holds_psis && all->sets[1].holds_psis);
	ck_assert(all->publics[3].inactive && !all->publics[4].inactive);
	assert_str(all->publics[4].application_server, "sip:chat.ims.test;lr");
}

TEST(settings_are_read)
{
	const cx_subscription *all = everything();

	ck_assert_int_eq(all->capabilities->mandatory.items[1], 4294967295);
	ck_assert_int_eq(all->capabilities->optional.items[0], 2);
	assert_str(all->capabilities->server_names.items[1], "sip:b.ims.test:6060");
	assert_str(all->visited_networks.items[1], "Partner Network");
	assert_str(all->waf_names.items[0], "waf.ims.test");
	assert_str(all->wwsf_names.items[0], "wwsf.ims.test");
	assert_str(all->charging->primary_collection, "aaa://c1.test");
	assert_str(all->charging->secondary_collection, "aaa://c2.test");
	assert_str(all->charging->primary_event, "aaa://e1.test");
	assert_str(all->charging->secondary_event, "aaa://e2.test");
	ck_assert_int_eq(cx_subscription_shared_sets(all).items[0], 7);
}

TEST(values_may_be_padded_and_elements_come_in_any_order)
{
	const cx_subscription *read = sample(
		" a ",
		"<Charging/><Capabilities/><VisitedNetwork>\n x </VisitedNetwork>"
		"<PSI identity='sip:a@h' active=' FALSE '/>" SET(
			"s", TYPED("sip:a@h",
				   1)) "<PrivateIdentity name=' a@h ' sets=' s\ts '>"
				       "<AKA k=' 0x465B5CE8B199B49FAA5F0A2EE238A6BC ' opc='" OPC
				       "' sqn='20'/>"
				       "</PrivateIdentity>");

	assert_str(read->id, "a");
	assert_str(read->visited_networks.items[0], "x");
	ck_assert(!read->charging && !read->capabilities && read->publics[0].inactive);
	assert_hex(read->privates[0].credentials->k, K);
	ck_assert_uint_eq(read->privates[0].credentials->sqn, 32);
}

TEST(what_the_profile_reader_forgives_is_passed_on_with_its_line)
{
	sample_file file = sample_read(
		test_context(), sample_text("a", PRIVATE("a@h") "\n" SET("s", BARRED("sip:a@h"))));

	assert_ok(file.status);
	assert_contains(cx_str_from_c(file.warning), "3: BarringIndication is out of order");
}

static cx_str export(const cx_subscription *subscription, const cx_state *state, bool secrets)
{
	cx_str xml;

	assert_ok(cx_subscription_write(test_context(), test_arena(), subscription, state, secrets,
					&xml, NULL));
	return cx_str_from_c(test_format(CX_SUBSCRIBERS_HEAD "%s" CX_SUBSCRIBERS_TAIL, xml.ptr));
}

static const cx_subscription *import(cx_str text)
{
	sample_file file = sample_read(test_context(), text);

	ck_assert_msg(file.status == CX_OK && !file.warning, "%s", file.error.message);
	return file.subscriptions[0];
}

static bool same(const cx_subscription *a, const cx_subscription *b)
{
	return cx_str_equal(cx_subscription_pack(test_arena(), a),
			    cx_subscription_pack(test_arena(), b));
}

TEST(an_export_reads_back_as_the_same_subscription)
{
	const cx_subscription *all = everything();

	ck_assert(same(import(export(all, NULL, true)), all));
}

TEST(an_export_keeps_what_only_release_8_has)
{
	const cx_subscription *old = sample(
		"a", PRIVATE("a@h") SET("s", IDENTITY_WITH("sip:a@h", "<SIPURIParameters>x=1"
								      "</SIPURIParameters>")));

	assert_contains(export(old, NULL, true), "<SIPURIParameters>x=1</SIPURIParameters>");
}

TEST(an_exported_shared_set_reads_back_the_same)
{
	const cx_shared_set *set = sample_shared_set(9, IFC(2, "sip:b") IFC(1, "sip:a"));
	sample_file again;
	cx_str xml;

	assert_ok(cx_shared_set_write(test_context(), test_arena(), set, &xml, NULL));
	again = sample_read(
		test_context(),
		cx_str_from_c(test_format(CX_SUBSCRIBERS_HEAD "%s" CX_SUBSCRIBERS_TAIL, xml.ptr)));
	ck_assert(cx__shared_set_equal(again.shared_sets[0], set));
	ck_assert_uint_eq(cx_shared_set_id(set), 9);
	assert_str(cx_shared_set_ifcs(set)->items[0]->server_name, "sip:b");
	ck_assert(
		!cx__shared_set_equal(sample_shared_set(8, IFC(2, "sip:b") IFC(1, "sip:a")), set));
	ck_assert(!cx__shared_set_equal(sample_shared_set(9, IFC(2, "sip:b")), set));
}

TEST(an_export_has_the_last_sqn_used_even_if_lower)
{
	cx_state *state = cx_state_new(test_arena(), 2, 2);

	assert_contains(export(everything(), state, false), "amf=\"8001\" sqn=\"0000000000ff\"");
	assert_ok(cx_state_put_sqn(state, 0, 0x20));
	assert_contains(export(everything(), state, false), "amf=\"8001\" sqn=\"000000000020\"");
}

TEST(an_export_without_secrets_has_none_and_gets_them_back_from_the_store)
{
	static const char *const secrets[] = {K,        "cdc202d5", "abababab", "55555555",
					      "aabbcc", "password", "ha1"};
	const cx_subscription *all = everything(), *bare, *merged;
	cx_str text = export(all, NULL, false);

	for (size_t i = 0; i < CX_COUNT(secrets); i++)
		ck_assert_msg(text.ptr && !strstr(text.ptr, secrets[i]), "%s", secrets[i]);
	bare = import(text);
	ck_assert(!same(bare, all));
	assert_ok(cx__inherit_keys(test_context(), test_arena(), bare, all, &merged, NULL));
	ck_assert(same(merged, all));
	assert_ok(cx__inherit_keys(test_context(), test_arena(), all, bare, &merged, NULL));
	ck_assert_ptr_eq(merged, all);
}

static const cx_subscription *with_credential(const char *name, const char *credential)
{
	return sample("a", test_format("<PrivateIdentity name='%s'>%s</PrivateIdentity>%s", name,
				       credential, SET("s", IDENTITY("sip:a@h"))));
}

TEST_LOOP(secrets_are_inherited_only_where_they_fit, 5)
{
	static const struct {
		const char *old, *name, *fresh, *password, *refusal;
	} rows[] = {
		{"<Digest realm='r' password='old'/>", "a@h", "<Digest realm='r' password='new'/>",
		 "new", NULL},
		{"<Digest realm='r' password='old'/>", "a@h", "<Digest realm='other'/>", "old",
		 NULL},
		{"<Digest realm='r' password='old'/>", "b@h", "<Digest realm='r'/>", NULL, NULL},
		{"<Digest realm='r' ha1='" K "'/>", "a@h", "<Digest realm='other'/>", NULL,
		 "realm changes"},
		{"<AKA k='" K "' opc='" OPC "'/>", "a@h", "<AKA algorithm='tuak'/>", NULL,
		 "algorithm changes"}};
	const cx_subscription *merged;
	cx_error error;
	cx_status status = cx__inherit_keys(test_context(), test_arena(),
					    with_credential(rows[_i].name, rows[_i].fresh),
					    with_credential("a@h", rows[_i].old), &merged, &error);

	ck_assert_int_eq(status, rows[_i].refusal ? CX_ERR_INVALID : CX_OK);
	if (rows[_i].refusal)
		assert_contains(cx_str_from_c(error.message), rows[_i].refusal);
	else
		assert_str(merged->privates[0].credentials->password, rows[_i].password);
}

/* A file that is made as it is read, a few bytes at a time. */
typedef struct stream {
	size_t made, total, seen;
	char text[512];
	cx_str rest;
	cx_status read_status, callback_status;
	const test_heap *heap;
	size_t most_live;
} stream;

static cx_status read_stream(void *user, void *buffer, size_t room, size_t *got, cx_error *error)
{
	stream *from = user;

	if (!from->rest.len && from->made < from->total) {
		size_t n = from->made++;

		(void)snprintf(from->text, sizeof(from->text),
			       "%s<Subscription id='%zu'>" PRIVATE("%zu@h")
				       SET("s", IDENTITY("sip:%zu@h")) "</Subscription>\n%s",
			       n ? "" : "<Subscribers>", n, n, n,
			       from->made == from->total ? "</Subscribers>" : "");
		from->rest = cx_str_from_c(from->text);
	}
	if (from->read_status != CX_OK && from->made == from->total)
		return cx_error_set(error, from->read_status, 0, "the disk is gone");
	*got = from->rest.len < 7 ? from->rest.len : 7;
	*got = *got < room ? *got : room;
	memcpy(buffer, from->rest.ptr, *got);
	from->rest = cx_str_from(from->rest.ptr + *got, from->rest.len - *got);
	return CX_OK;
}

static cx_status count(void *user, cx_arena *scratch, const cx_subscription *subscription,
		       uint32_t line, cx_error *error)
{
	stream *from = user;

	(void)scratch;
	(void)subscription;
	(void)error;
	if (from->heap && from->heap->live > from->most_live)
		from->most_live = from->heap->live;
	from->seen += line == from->seen + 1;
	return from->seen == 3 ? from->callback_status : CX_OK;
}

static cx_status pull(cx_context *context, stream *from, cx_error *error)
{
	const cx_subscribers_reader reader = {.size = sizeof(reader),
					      .read = read_stream,
					      .read_user = from,
					      .subscription = count,
					      .user = from};

	return cx_subscribers_read(context, &reader, error);
}

TEST(a_long_stream_is_read_in_a_few_blocks_of_memory)
{
	test_heap heap;
	cx_context *context = cx_context_new(test_heap_init(&heap, 0), NULL);
	stream from = {.total = 70000, .heap = &heap}; /* more lines than 16 bits count */

	assert_ok(pull(context, &from, NULL));
	ck_assert_uint_eq(from.seen, from.total);
	ck_assert_uint_le(from.most_live, 8);
	cx_context_free(context);
}

TEST(the_failure_of_read_is_passed_on)
{
	stream from = {.total = 100, .read_status = CX_ERR_FAILED};
	cx_error error;

	ck_assert_int_eq(pull(test_context(), &from, &error), CX_ERR_FAILED);
	ck_assert_str_eq(error.message, "the disk is gone");
}

TEST(the_failure_of_a_callback_ends_the_reading_and_gets_the_line)
{
	stream from = {.total = 100, .callback_status = CX_ERR_CONFLICT};
	cx_error error;

	ck_assert_int_eq(pull(test_context(), &from, &error), CX_ERR_CONFLICT);
	ck_assert_uint_eq(from.seen, 3);
	ck_assert_uint_eq(error.line, 3);
	ck_assert_str_eq(error.message, cx_status_text(CX_ERR_CONFLICT));
}

TEST(a_reader_needs_its_size)
{
	const cx_subscribers_reader reader = {.text = CX_STR("<Subscribers/>")};

	ck_assert_int_eq(cx_subscribers_read(test_context(), &reader, NULL), CX_ERR_MISUSE);
	assert_ok(sample_read(test_context(), reader.text).status);
}

static cx_status export_both_ways(void *context, cx_arena *scratch,
				  const cx_subscription *subscription, uint32_t line,
				  cx_error *error)
{
	cx_arena *arena = cx_arena_new(cx_context_allocator(context), 1);
	cx_status status = arena ? CX_OK : CX_ERR_NO_MEMORY;
	cx_str xml;

	(void)scratch;
	(void)line;
	if (status == CX_OK)
		status = cx_subscription_write(context, arena, subscription, NULL, true, &xml,
					       error);
	if (status == CX_OK)
		status = cx__inherit_keys(context, arena, import(export(subscription, NULL, false)),
					  subscription, &subscription, error);
	cx_arena_free(arena);
	return status;
}

static cx_status read_and_export(const cx_allocator *allocator, void *text)
{
	cx_context *context = cx_context_new(allocator, NULL);
	const cx_subscribers_reader reader = {.size = sizeof(reader),
					      .text = *(cx_str *)text,
					      .subscription = export_both_ways,
					      .user = context};
	cx_status status = context ? cx_subscribers_read(context, &reader, NULL) : CX_ERR_NO_MEMORY;

	cx_context_free(context);
	return status;
}

TEST(each_allocation_of_reading_and_writing_may_fail)
{
	cx_str text = test_read_file(EVERYTHING);

	test_fail_each_allocation(read_and_export, &text);
}
