cx-conformance.headers += include/cx/store/contract.h
