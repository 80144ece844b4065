// SPDX-License-Identifier: GPL-2.0-only

#include "ranks.h"

#include "core/message.h"

#include <algorithm>
#include <cstdlib>
#include <sched.h>
#include <thread>

#ifdef THZ_HAVE_MPI
#include <mpi.h>
#endif

namespace ns3::thz::tool
{

namespace
{

/** Starting MPI takes a good part of a second, so it is left alone unless a launcher ran us. */
bool
IsLaunched()
{
    return std::getenv("OMPI_COMM_WORLD_SIZE") || std::getenv("PMI_RANK") ||
           std::getenv("PMIX_RANK");
}

} // namespace

Ranks::Ranks()
{
    if (!IsLaunched())
    {
        return;
    }
#ifdef THZ_HAVE_MPI
    int threading = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &threading);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &count);
    MPI_Comm machine = MPI_COMM_NULL;
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
    MPI_Comm_size(machine, &m_onThisMachine);
    MPI_Comm_free(&machine);
#else
    WarnOnce("MPI", "thz-coverage was built without MPI, so each rank computes the whole map");
#endif
}

Ranks::~Ranks()
{
#ifdef THZ_HAVE_MPI
    if (IsLaunched())
    {
        MPI_Finalize();
    }
#endif
}

bool
Ranks::Try(const std::function<void()>& step) const
{
    std::exception_ptr error;
    try
    {
        step();
    }
    catch (...)
    {
        error = std::current_exception();
    }
    int firstFailed = error ? rank : count;
#ifdef THZ_HAVE_MPI
    if (count > 1)
    {
        MPI_Allreduce(MPI_IN_PLACE, &firstFailed, 1, MPI_INT, MPI_MIN, MPI_COMM_WORLD);
    }
#endif
    if (firstFailed == rank)
    {
        std::rethrow_exception(error);
    }
    return firstFailed == count;
}

void
Ranks::GatherBytes([[maybe_unused]] const void* mine, void* all, size_t cells, size_t bytes) const
{
    const size_t each = (cells + count - 1) / count;
    std::vector<char> byRank(rank == 0 ? each * count * bytes : 0);
#ifdef THZ_HAVE_MPI
    MPI_Datatype cell = MPI_DATATYPE_NULL;
    MPI_Type_contiguous(bytes, MPI_BYTE, &cell);
    MPI_Type_commit(&cell);
    MPI_Gather(mine, each, cell, byRank.data(), each, cell, 0, MPI_COMM_WORLD);
    MPI_Type_free(&cell);
#endif
    for (size_t i = 0; rank == 0 && i < cells; ++i)
    {
        std::copy_n(&byRank[(i % count * each + i / count) * bytes],
                    bytes,
                    static_cast<char*>(all) + i * bytes);
    }
}

void
Ranks::Broadcast([[maybe_unused]] std::vector<size_t>& numbers) const
{
#ifdef THZ_HAVE_MPI
    if (count > 1)
    {
        MPI_Bcast(numbers.data(), numbers.size() * sizeof(size_t), MPI_BYTE, 0, MPI_COMM_WORLD);
    }
#endif
}

uint32_t
Ranks::CountCores() const
{
    int cores = static_cast<int>(std::thread::hardware_concurrency()) / m_onThisMachine;
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof(allowed), &allowed) == 0)
    {
        cores = std::min(cores, CPU_COUNT(&allowed));
    }
#endif
    return std::max(cores, 1);
}

} // namespace ns3::thz::tool
