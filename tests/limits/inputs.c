#include "limits/inputs.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

void add_text(cx__buffer *out, const char *format, ...)
{
	char text[512];
	va_list arguments;
	int len;

	va_start(arguments, format);
	len = vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);
	if (len < 0 || len >= (int)sizeof(text))
		abort();
	cx__buffer_add(out, cx_str_from(text, (size_t)len));
}

cx_str private_name(cx_arena *arena, size_t number)
{
	char text[64];

	(void)snprintf(text, sizeof(text), "p%zu@ims.test", number);
	return cx_arena_copy(arena, cx_str_from_c(text));
}

static size_t identity_count(const shape *of)
{
	return at_least_one(of->sets) * identities_in_set(of);
}

cx_str public_name(cx_arena *arena, const shape *of, size_t number)
{
	bool renamed = of->changed && number > identity_count(of) / 2;
	char text[64];

	(void)snprintf(text, sizeof(text), "sip:%s%zu%s@ims.test", renamed ? "v" : "u", number,
		       of->wildcards && number ? "-!.+!" : "");
	return cx_arena_copy(arena, cx_str_from_c(text));
}

cx_str_list every_public_name(cx_arena *arena, const shape *of)
{
	size_t count = identity_count(of);
	cx_str *names = CX_NEW_ARRAY(arena, cx_str, count);

	/* Backwards, since input that is in order already hides the cost of sorting by insertion.
	 */
	for (size_t i = 0; i < count; i++)
		names[count - 1 - i] = public_name(arena, of, i);
	return (cx_str_list){names, count};
}

cx_str_list other_private_names(cx_arena *arena, const shape *of)
{
	size_t count = at_least_one(of->privates) - 1;
	cx_str *names = CX_NEW_ARRAY(arena, cx_str, count);

	for (size_t i = 0; i < count; i++)
		names[i] = private_name(arena, count - i);
	return (cx_str_list){names, count};
}

static void add_ifc(cx__buffer *out, const shape *of, size_t priority)
{
	add_text(out, "<InitialFilterCriteria><Priority>%zu</Priority>", priority);
	if (of->triggers)
		add_text(out, "<TriggerPoint><ConditionTypeCNF>0</ConditionTypeCNF>");
	for (size_t i = of->triggers; i--;)
		add_text(out,
			 "<SPT><Group>%zu</Group><SIPHeader><Header>X-%zu</Header>"
			 "<Content>a+b</Content></SIPHeader></SPT>",
			 i, i);
	add_text(out,
		 "%s<ApplicationServer><ServerName>sip:as%d.test</ServerName></ApplicationServer>"
		 "</InitialFilterCriteria>",
		 of->triggers ? "</TriggerPoint>" : "", of->changed);
}

#define TYPE(number) "<Extension><IdentityType>" #number "</IdentityType></Extension>"

static void add_services(cx__buffer *out, const shape *of, size_t set)
{
	static const char *const types[2][2] = {{"", TYPE(4)}, {TYPE(1), TYPE(2)}};
	size_t number = set * identities_in_set(of);

	for (size_t service = 0; service < at_least_one(of->services); service++) {
		add_text(out, "<ServiceProfile>");
		for (size_t i = 0; i < at_least_one(of->identities); i++, number++)
			add_text(out, "<PublicIdentity><Identity>%s</Identity>%s</PublicIdentity>",
				 public_name(out->arena, of, number).ptr,
				 number ? types[of->psis][of->wildcards] : "");
		for (size_t i = at_least_one(of->ifcs); i--;)
			add_ifc(out, of, i);
		add_text(out, "</ServiceProfile>\n");
	}
}

cx_str profile_xml(cx_arena *arena, const shape *of, size_t set, size_t private_number)
{
	cx__buffer out = {.arena = arena};

	add_text(&out, "<IMSSubscription><PrivateID>%s</PrivateID>",
		 private_name(arena, private_number).ptr);
	add_services(&out, of, set);
	add_text(&out, "</IMSSubscription>");
	return cx__buffer_finish(&out);
}

cx_str subscribers_xml(cx_arena *arena, const shape *of)
{
	cx__buffer out = {.arena = arena};

	add_text(&out, "<Subscribers><Subscription id='large'>\n");
	for (size_t i = 0; i < at_least_one(of->privates); i++) {
		add_text(&out, "<PrivateIdentity name='%s'", private_name(arena, i).ptr);
		for (size_t set = i; of->own_sets && set < of->sets; set += of->privates)
			add_text(&out, "%ss%zu%s", set == i ? " sets='" : " ", set,
				 set + of->privates < of->sets ? "" : "'");
		add_text(&out, "><AKA k='%032d' opc='%032d'/></PrivateIdentity>\n", 1, 2);
	}
	for (size_t set = 0; set < at_least_one(of->sets); set++) {
		add_text(&out, "<ImplicitSet id='s%zu'>", set);
		add_services(&out, of, set);
		add_text(&out, "</ImplicitSet>\n");
	}
	add_text(&out, "</Subscription></Subscribers>");
	return cx__buffer_finish(&out);
}
