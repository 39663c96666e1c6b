/* Dx: directory and locate. */
#include <cx/identity.h>
#include <cx/slf.h>

#include "conformance/compose.h"
#include "conformance/rig.h"

/* One `directory` line. They form a list, the latest first. */
typedef struct cx__directory {
	const struct cx__directory *earlier;
	cx_key_kind kind;
	cx_str key;
	cx_str_list hosts;
} entry;

static cx_status parse_directory(cx__parser *parser, cx__statement *statement)
{
	cx__words words = cx__words_after(statement->words, 1);
	cx_str *hosts = CX_NEW_ARRAY(parser->arena, cx_str, words.count);

	if (!hosts)
		return CX_ERR_NO_MEMORY;
	for (size_t i = 0; i < words.count; i++)
		hosts[i] = words.items[i].text;
	return cx__attach(parser, statement, &(cx_str_list){hosts, words.count},
			  sizeof(cx_str_list));
}

static cx_status set_key(cx__run *run, entry *added, cx_str text)
{
	cx_str rest = text;
	cx_wildcard wildcard;

	if (!cx__str_skip_nocase(&rest, CX_STR("sip:")) &&
	    !cx__str_skip_nocase(&rest, CX_STR("sips:")) &&
	    !cx__str_skip_nocase(&rest, CX_STR("tel:"))) {
		added->kind = CX_KEY_PRIVATE;
		return cx_private_identity_canonical(run->context, run->arena, text, &added->key,
						     &run->error);
	}
	added->kind = cx_wildcard_split(text, &wildcard) ? CX_KEY_WILDCARD : CX_KEY_PUBLIC;
	return (added->kind == CX_KEY_WILDCARD ? cx_wildcard_canonical : cx_identity_canonical)(
		run->context, run->arena, text, &added->key, &run->error);
}

static cx_status run_directory(cx__run *run, const cx__statement *statement)
{
	entry *added = CX_NEW(run->arena, entry);

	if (!added)
		return CX_ERR_NO_MEMORY;
	CX_TRY(set_key(run, added, statement->words.items[0].text));
	added->hosts = *(const cx_str_list *)statement->data;
	added->earlier = run->directory;
	run->directory = added;
	return cx__narrate_order(run, statement);
}

static cx_status find(void *self, cx_arena *arena, cx_key_kind kind, cx_str key, cx_str_list *hosts,
		      cx_error *error)
{
	cx__run *run = self;

	(void)arena;
	if (cx__guard_strikes(&run->rig->guard, CX__FAULT_READ, error))
		return CX_ERR_FAILED;
	for (const entry *line = run->directory; line; line = line->earlier)
		if (line->kind == kind && cx_str_equal(line->key, key)) {
			*hosts = line->hosts;
			return CX_OK;
		}
	return CX_ERR_NOT_FOUND;
}

static cx_status find_wildcards(void *self, cx_arena *arena, cx_str identity,
				cx_str_list *candidates, cx_error *error)
{
	cx_str *keys = NULL;
	size_t count = 0;

	(void)identity;
	for (const entry *line = ((cx__run *)self)->directory; line; line = line->earlier) {
		if (line->kind != CX_KEY_WILDCARD)
			continue;
		keys = cx__array_grow(arena, keys, count, sizeof(*keys));
		if (!keys)
			return cx__no_memory(error);
		keys[count++] = line->key;
	}
	*candidates = (cx_str_list){keys, count};
	return CX_OK;
}

static cx_status parse_locate(cx__parser *parser, cx__statement *statement)
{
	static const char *const facts[] = {"Redirect-Host", "Failed-AVP", "Reason",
					    "Clause",        "Detail",     NULL};
	cx__request request;

	CX_TRY(cx__compose_request(parser, statement->words, &request));
	if (request.repeated)
		return cx__reject(parser, "%s has only one %s", cx_command_name(request.command),
				  request.repeated->name);
	parser->scope->answer = (cx__vocabulary){"the SLF's answer", NULL, facts};
	return cx__attach(parser, statement, &request, sizeof(request));
}

static cx_status note_redirect(cx__run *run, const cx_redirect *redirect)
{
	cx__subject *answer = &run->answer;
	cx__buffer text = {.arena = run->arena};

	*answer = (cx__subject){.result = redirect->result};
	cx__add_item(&text, "", cx__show_result(run->arena, redirect->result));
	for (size_t i = 0; i < redirect->hosts.count; i++) {
		CX_TRY(cx__add_fact(run, answer, "Redirect-Host", redirect->hosts.items[i]));
		cx__add_item(&text, " Redirect-Host=", redirect->hosts.items[i]);
	}
	if (redirect->failed_avp) {
		cx_str name = cx__show_failed_avp(run->arena, redirect->failed_avp);

		CX_TRY(cx__add_fact(run, answer, "Failed-AVP", name));
		cx__add_item(&text, " Failed-AVP=", name);
	}
	CX_TRY(cx__add_reason(run, answer, redirect->reason));
	CX_TRY(cx__add_fact(run, answer, "Detail", redirect->detail));
	return cx__narrate(run, "SLF", cx__buffer_finish(&text), redirect->reason);
}

static cx_status run_locate(cx__run *run, const cx__statement *statement)
{
	const cx__request *request = statement->data;
	cx_directory directory = {sizeof(directory), find, find_wildcards, run};
	const cx_redirect *redirect;

	cx__emit(run, (cx_event){.kind = CX_EVENT_SENT,
				 .command = request->command,
				 .message = request->message});
	CX_TRY(cx_slf_redirect(run->context, run->arena, &directory, request->command,
			       request->message, &redirect));
	return note_redirect(run, redirect);
}

const cx__statement_type cx__slf_statements[] = {
	{"directory", "IDENTITY HOST...", 2, CX__ANY_WORDS, parse_directory, run_directory,
	 .reach = CX__ACTS_INSIDE},
	{"locate", "UAR|SAR|LIR|MAR KEY=VALUE...", 1, CX__ANY_WORDS, parse_locate, run_locate,
	 .reach = CX__ACTS_INSIDE},
	{0},
};
