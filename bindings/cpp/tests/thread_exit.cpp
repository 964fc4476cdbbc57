// With glibc, a thread that ends in a callback sleeps there, and the process goes on.
#include <muller.hpp>

#include <future>
#include <pthread.h>
#include <thread>

int main() {
    static std::promise<void> entered;
    std::thread([] {
        muller::Options options;
        options.terminate = []() -> bool {
            entered.set_value();
            pthread_exit(nullptr);
        };
        muller::Game().solve(options);
    }).detach();
    entered.get_future().wait();
    // Room for an abort to come first.
    std::this_thread::sleep_for(std::chrono::milliseconds(300));
}
