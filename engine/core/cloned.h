// An owning pointer that copies what it points to, so that a struct which holds one is a plain value.
#pragma once

#include <memory>

namespace eyepoint {

// T has a clone() that gives a std::unique_ptr<T>, or else a copy constructor. It may be null.
template <class T>
class Cloned {
public:
    Cloned() = default;
    template <class Derived>
    Cloned(std::unique_ptr<Derived> owned) : owned_{std::move(owned)} {}
    Cloned(const Cloned& other) : owned_{other.copy()} {}
    Cloned(Cloned&&) noexcept = default;
    Cloned& operator=(Cloned other) noexcept {
        owned_ = std::move(other.owned_);
        return *this;
    }

    explicit operator bool() const { return owned_ != nullptr; }
    [[nodiscard]] T* get() { return owned_.get(); }
    [[nodiscard]] const T* get() const { return owned_.get(); }
    T* operator->() { return get(); }
    const T* operator->() const { return get(); }
    T& operator*() { return *owned_; }
    const T& operator*() const { return *owned_; }

private:
    [[nodiscard]] std::unique_ptr<T> copy() const {
        if (!owned_) return nullptr;
        if constexpr (requires { owned_->clone(); })
            return owned_->clone();
        else
            return std::make_unique<T>(*owned_);
    }

    std::unique_ptr<T> owned_;
};

}  // namespace eyepoint
