MODULES += example-store-plugin
example-store-plugin.sources = $(wildcard examples/store-plugin/*.c)
example-store-plugin.uses = cx
