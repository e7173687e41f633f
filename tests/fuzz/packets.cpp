#include "link/cigi_packets.h"
#include "link/fdm_packet.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    for (const bool cigi : {true, false}) {
        try {
            if (cigi)
                static_cast<void>(eyepoint::cigi::parse_message({data, size}));
            else
                static_cast<void>(eyepoint::parse_fdm({data, size}));
        } catch (const eyepoint::BadDatagram&) {
            continue;
        }
    }
    return 0;
}
