#!/bin/sh
# embed.sh FOLDER FILE...: prints a C initialiser {path, size, bytes} for each file of FOLDER.
set -eu

folder=$1
shift
for file; do
	printf '{"%s", %d, (const unsigned char[]){\n' "${file#"$folder"/}" "$(wc -c <"$file")"
	od -An -v -tu1 "$file" | sed 's/ *\([0-9][0-9]*\)/\1,/g'
	echo '0}},'
done
