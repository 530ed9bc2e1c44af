# The inconsistent Halpern iteration in variables in which its worst case is attained. With
#     x[k] = xs + u[k] - (k/2) v,    x[k] - T(x[k]) = v + w[k],    a[k] = <w[k], v>,
# v appears only through the numbers a[k].
param n = 25

u[0] = vector()
assume norm(u[0])^2 <= 1
w = [vector() for k in 0:n]
a = [scalar() for k in 0:n]

for k in 1:n
    u[k] = (u[0] + k * (u[k-1] - w[k-1])) / (k + 1)
end

for k in 0:n
    assume "v is shortest": a[k] >= 0
    assume "nonexpansive from xs": norm(w[k])^2 <= 2 * dot(w[k], u[k]) - k * a[k]
    for j in 0:k-1
        dw = w[k] - w[j]
        assume "nonexpansive": norm(dw)^2 <= 2 * dot(dw, u[k] - u[j]) - (k - j) * (a[k] - a[j])
    end
end

maximize norm(w[n])^2
