#include <malloc.h>

#include <algorithm>
#include <exception>

#include "rasterizer/io/windows/api.h"

namespace scanlight::windows {
namespace {

struct GuardedJob {
  const std::function<void()>& work;
  std::exception_ptr thrown{};
  bool is_done = false;
};

// Not thread_local, which under MinGW allocates at its first use, and that may be in the handler.
const DWORD guarded_slot = TlsAlloc();

LONG CALLBACK end_crashed_thread(EXCEPTION_POINTERS* exception) {
  constexpr DWORD crashes[]{EXCEPTION_ACCESS_VIOLATION, EXCEPTION_STACK_OVERFLOW,
                            EXCEPTION_INT_DIVIDE_BY_ZERO, EXCEPTION_INT_OVERFLOW,
                            EXCEPTION_ILLEGAL_INSTRUCTION};
  const EXCEPTION_RECORD& record = *exception->ExceptionRecord;
  if (!TlsGetValue(guarded_slot) || std::ranges::count(crashes, record.ExceptionCode) == 0)
    return EXCEPTION_CONTINUE_SEARCH;
  // Within ntdll the thread may hold the heap's lock, and the rest of the program would wait for ever.
  MEMORY_BASIC_INFORMATION code{};
  VirtualQuery(record.ExceptionAddress, &code, sizeof code);
  if (code.AllocationBase != GetModuleHandleW(L"ntdll.dll")) TerminateThread(GetCurrentThread(), 1);
  return EXCEPTION_CONTINUE_SEARCH;
}

DWORD WINAPI do_guarded_job(void* given) {
  auto& job = *static_cast<GuardedJob*>(given);
  ULONG stack_for_handler = 1 << 16;
  SetThreadStackGuarantee(&stack_for_handler);
  TlsSetValue(guarded_slot, &job);
  try {
    job.work();
  } catch (...) {
    job.thrown = std::current_exception();
  }
  job.is_done = true;
  return 0;
}

std::uint64_t seconds_used_by(HANDLE thread) {
  FILETIME created{}, ended{}, kernel{}, user{};
  GetThreadTimes(thread, &created, &ended, &kernel, &user);
  const auto ticks = [](FILETIME time) {
    return std::uint64_t{time.dwHighDateTime} << 32 | time.dwLowDateTime;
  };
  return (ticks(kernel) + ticks(user)) / 10'000'000;
}

// While we hold the heaps' locks, the thread cannot die with one.
void end_hung_thread(HANDLE thread) {
  const HANDLE heaps[]{GetProcessHeap(), reinterpret_cast<HANDLE>(_get_heap_handle())};
  for (HANDLE heap : heaps) HeapLock(heap);
  TerminateThread(thread, 1);
  WaitForSingleObject(thread, INFINITE);
  for (HANDLE heap : heaps) HeapUnlock(heap);
}

}  // namespace

bool run_guarded(std::uint64_t seconds, const std::function<void()>& work) {
  [[maybe_unused]] static void* const handler = AddVectoredExceptionHandler(1, end_crashed_thread);
  GuardedJob job{work};
  const Handle thread =
      owned(CreateThread(nullptr, 8 << 20, do_guarded_job, &job, STACK_SIZE_PARAM_IS_A_RESERVATION, nullptr));
  if (!thread) throw std::bad_alloc();
  while (WaitForSingleObject(thread.get(), 250) == WAIT_TIMEOUT) {
    if (seconds_used_by(thread.get()) >= seconds) end_hung_thread(thread.get());
  }
  if (job.thrown) std::rethrow_exception(job.thrown);
  return job.is_done;
}

}  // namespace scanlight::windows
